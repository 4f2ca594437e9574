package dev.ambit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "math",
            "model",
            "network",
            "filter",
            "sensing",
            "tracking",
            "evaluation",
            "formats",
            "storage",
            "runtime",
            "api",
            "cli");

    private static final int CORE = LAYERS.indexOf("formats");

    private static final int MOST_FILES_SIDE_BY_SIDE = 22;

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.ambit");

    private static String[] layers(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(layer -> "dev.ambit." + layer + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyClassButTheEntryPointIsInALayer() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.ambit")
                .should()
                .resideInAnyPackage(layers(0, LAYERS.size()))
                .check(SOURCE);
    }

    @Test
    void dependenciesPointOneWay() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers(i - 1, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers(i, LAYERS.size()))
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
    }

    @Test
    void theCoreUsesNoFramework() {
        classes()
                .that()
                .resideInAnyPackage(layers(0, CORE))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.ambit..",
                        "java.lang..",
                        "java.util..",
                        "java.math..",
                        "java.nio",
                        "org.jspecify..",
                        "org.hipparchus..",
                        "org.jgrapht..",
                        "org.locationtech.jts..",
                        "net.sf.geographiclib..")
                .check(SOURCE);
    }

    @Test
    void formatsNeedNoServer() {
        noClasses()
                .that()
                .resideInAPackage("dev.ambit.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "org.apache.pekko..", "reactor..", "io.netty..")
                .check(SOURCE);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    /** The types of {@code model} are offered to programs, so they cannot move. */
    @Test
    void aPackageCanBeTakenInAtAGlance() {
        Map<String, Long> files = topLevelClasses().collect(groupingBy(JavaClass::getPackageName, counting()));
        files.remove("dev.ambit.model");
        assertThat(files)
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES_SIDE_BY_SIDE));
    }

    private static Stream<JavaClass> topLevelClasses() {
        return SOURCE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    @Test
    void theCoreHasNoClockAndNoUnseededRandomness() {
        noClasses()
                .that()
                .resideInAnyPackage(layers(0, CORE))
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("ThreadLocalRandom")
                .check(SOURCE);
    }
}
