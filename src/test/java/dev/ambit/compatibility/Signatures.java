package dev.ambit.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can see of some classes, a line for each fact on which its compiled code or its source can depend. */
final class Signatures {
    private Signatures() {}

    static SortedSet<String> of(Class<?> type) {
        SortedSet<String> facts = new TreeSet<>();
        facts.add("is " + (type.isInterface() ? "an interface" : type.isEnum() ? "an enum" : "a class"));
        Stream.of(type.getGenericInterfaces()).forEach(parent -> facts.add("is a " + parent.getTypeName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            facts.add(field.getName() + ": " + field.getGenericType().getTypeName());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("dev.ambit")
                    && !method.isSynthetic()
                    && !Set.of("equals", "hashCode", "toString").contains(method.getName())) {
                facts.add((Modifier.isStatic(method.getModifiers()) ? "static " : "") + method.getName()
                        + parameters(method) + ": "
                        + method.getGenericReturnType().getTypeName());
            }
        }
        if (type.isInterface() && !type.isSealed()) {
            facts.add("asks its implementations for "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        return facts.stream()
                .map(fact -> fact.replaceAll("dev\\.ambit\\.|java\\.(lang|util)\\.", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
