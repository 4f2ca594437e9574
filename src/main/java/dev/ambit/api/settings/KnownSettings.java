package dev.ambit.api.settings;

import dev.ambit.formats.json.Spelling;
import java.lang.reflect.Parameter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The names under {@code ambit} that the service reads, found from the records that they are bound to. */
public final class KnownSettings {
    static final String PREFIX = "ambit";

    /** These have readers of their own, which stop start-up at a name that they do not know. */
    private static final List<String> SECTIONS = List.of("security", "trackers");

    private final SortedMap<String, String> defaults = new TreeMap<>();

    public KnownSettings(ListableBeanFactory beans) {
        for (String bean : beans.getBeanNamesForAnnotation(ConfigurationProperties.class)) {
            Class<?> type = beans.getType(bean, false);
            ConfigurationProperties binding = type == null ? null : type.getAnnotation(ConfigurationProperties.class);
            if (type != null && binding != null && (binding.value() + ".").startsWith(PREFIX + ".")) {
                add(binding.value(), type);
            }
        }
    }

    private void add(String prefix, Class<?> type) {
        Parameter[] fields = Objects.requireNonNull(BindConstructorProvider.DEFAULT.getBindConstructor(type, true))
                .getParameters();
        for (Parameter field : fields) {
            String name = prefix + "." + DataObjectPropertyName.toDashedForm(field.getName());
            DefaultValue otherwise = field.getAnnotation(DefaultValue.class);
            if (field.getType().isRecord()) {
                add(name, field.getType());
            } else {
                defaults.put(name, otherwise == null ? "" : String.join(",", otherwise.value()));
            }
        }
    }

    /** Each full name with its default, which is empty if it has none or depends on the machine. */
    public Map<String, String> defaults() {
        return Collections.unmodifiableMap(defaults);
    }

    boolean includes(Setting setting) {
        String written = Spelling.uniform(PREFIX + "." + setting);
        return (setting.path().size() > 1
                        && SECTIONS.contains(Spelling.uniform(setting.path().get(0))))
                || (SECTIONS.contains(setting.toString())
                        && setting.value().toString().matches("|\\{}"))
                || defaults.keySet().stream().anyMatch(name -> isSpelling(written, name, setting));
    }

    /** In a variable, all the dashes of a name are left out, or all become separators. */
    private static boolean isSpelling(String written, String name, Setting setting) {
        return written.equals(Spelling.uniform(name))
                || (setting.fromVariable() && written.equals(name.replace('-', '.')));
    }

    /** The known name that is most like the setting's. */
    String nearest(Setting setting) {
        List<String> rest = setting.path().subList(1, setting.path().size());
        Stream<String> inSections = SECTIONS.stream()
                .filter(section -> Spelling.difference(section, setting.path().get(0)) <= Spelling.CLOSE)
                .map(section -> PREFIX + "." + section + (rest.isEmpty() ? ".*" : "." + String.join(".", rest)));
        return Stream.concat(defaults.keySet().stream(), inSections)
                .min(Comparator.comparingDouble(
                        name -> Spelling.difference(setting.toString(), name.substring(PREFIX.length() + 1))))
                .orElseThrow();
    }
}
