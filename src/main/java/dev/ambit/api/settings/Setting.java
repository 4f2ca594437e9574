package dev.ambit.api.settings;

import dev.ambit.formats.json.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * One setting, with its name as it was written. Spring's own names ignore case, {@code -} and {@code _}, which suits
 * fields, but makes one name of two that a user chose, such as {@code radar-1-2} and {@code radar-12}.
 *
 * @param path the parts of the name below some prefix
 * @param fromVariable whether it is an environment variable, in which {@code _} may also stand for a dash
 */
public record Setting(List<String> path, Object value, boolean fromVariable) {
    private static final Pattern PART = Pattern.compile("\\[([^]]*)]|[^.\\[]+");

    /** The settings below a prefix: a list for each source, from the highest precedence to the lowest. */
    public static List<List<Setting>> under(String prefix, ConfigurableEnvironment environment) {
        List<List<Setting>> sources = new ArrayList<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> named) {
                sources.add(under(parts(prefix), named));
            }
        }
        return sources;
    }

    private static List<Setting> under(List<String> prefix, EnumerablePropertySource<?> source) {
        List<Setting> settings = new ArrayList<>();
        for (String name : source.getPropertyNames()) {
            boolean variable = source instanceof SystemEnvironmentPropertySource && !name.contains(".");
            List<String> path = parts(variable ? name.toLowerCase(Locale.ROOT).replace('_', '.') : name);
            boolean below = path.size() > prefix.size()
                    && path.stream()
                            .limit(prefix.size())
                            .map(Spelling::uniform)
                            .toList()
                            .equals(prefix);
            Object value = below ? source.getProperty(name) : null;
            if (value != null) {
                settings.add(new Setting(path.subList(prefix.size(), path.size()), value, variable));
            }
        }
        return settings;
    }

    private static List<String> parts(String name) {
        return PART.matcher(name)
                .results()
                .map(part -> Objects.requireNonNullElse(part.group(1), part.group()))
                .toList();
    }

    /** Without the value, which may be a secret. */
    @Override
    public String toString() {
        return String.join(".", path);
    }
}
