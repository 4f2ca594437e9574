package dev.ambit.api.security;

import static dev.ambit.api.security.SecuritySettings.PREFIX;

import dev.ambit.api.security.SecuritySettings.Jwt;
import dev.ambit.api.settings.LikeNames;
import dev.ambit.api.settings.Setting;
import dev.ambit.model.Ids;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Reads the settings, and stops start-up at any doubt. Spring's own binding would overlook a misspelt environment
 * variable, which could leave a key without its limits, and would print the value of any setting that it refuses.
 */
final class SettingsReader {
    private static final int SHORTEST_SECRET = 16;
    private static final int FEWEST_DISTINCT = 6;
    private static final ConfigurationPropertyName KEYS = ConfigurationPropertyName.of(PREFIX + ".keys");

    private static final List<String> NAMES = List.of(
            "open",
            "allowed-origins",
            "allowed-hosts",
            "keys.NAME.secret",
            "keys.NAME.role",
            "keys.NAME.trackers",
            "keys.NAME.nodes",
            "jwt.issuer",
            "jwt.jwk-set-uri",
            "jwt.public-key",
            "jwt.audience",
            "jwt.roles-claim",
            "jwt.role-prefix",
            "jwt.trackers-claim",
            "jwt.nodes-claim");

    /** In the name of an environment variable, a dash is left out or becomes a separator. */
    private static final Pattern KNOWN = Pattern.compile(PREFIX + "\\.("
            + String.join("|", NAMES).replace(".", "\\.").replace("-", "[-.]?").replace("NAME", "[^.]+")
            + ")(\\[\\d+])?");

    private static final Predicate<String> ORIGIN =
            Pattern.compile("\\*|(?i)[a-z][a-z0-9+.-]*://[^/\\s*?#@]+/?").asMatchPredicate();
    private static final Predicate<String> HOST = Pattern.compile("[\\w.-]+").asMatchPredicate();

    private SettingsReader() {}

    static SecuritySettings read(ConfigurableEnvironment environment) {
        ConfigurationPropertySources.get(environment).forEach(SettingsReader::checkNames);
        SecuritySettings settings = bind(environment);
        Set<String> secrets = new HashSet<>();
        settings.keys().forEach((name, key) -> {
            checkSecret("keys." + name + ".secret", key.secret(), secrets);
            checkLimits("keys." + name, key);
        });
        if (settings.jwt() != null) {
            check(settings.jwt());
        }
        if (!settings.allowedOrigins().stream().allMatch(ORIGIN)) {
            throw fault(
                    "allowed-origins", "holds something else than origins", "Write https://HOST or https://HOST:PORT.");
        }
        if (!settings.allowedHosts().stream().allMatch(HOST)) {
            throw fault(
                    "allowed-hosts", "holds something else than host names", "Leave out scheme, port and wildcards.");
        }
        return settings;
    }

    /** A part of the name that is long enough to be a misplaced secret is cut short. */
    static FailureAnalyzedException fault(String setting, String cause, String cure) {
        String shown = setting.replaceAll("([^.]{4})[^.]{" + (SHORTEST_SECRET - 4) + ",}", "$1...");
        return new FailureAnalyzedException("The setting " + PREFIX + "." + shown + " " + cause + ".", cure);
    }

    private static void checkNames(ConfigurationPropertySource source) {
        if (source instanceof IterableConfigurationPropertySource names) {
            names.filter(ConfigurationPropertyName.of(PREFIX)::isAncestorOf).forEach(name -> {
                if (!KNOWN.matcher(name.toString()).matches()) {
                    throw fault(withoutPrefix(name), "is not known", "Use " + String.join(", ", NAMES) + ".");
                }
            });
        }
    }

    private static SecuritySettings bind(ConfigurableEnvironment environment) {
        List<ConfigurationPropertySource> sources = keysByExactName(environment);
        ConfigurationPropertySources.get(environment)
                .forEach(source -> sources.add(source.filter(name -> !KEYS.isAncestorOf(name))));
        try {
            return new Binder(sources, new PropertySourcesPlaceholdersResolver(environment))
                    .bindOrCreate(PREFIX, SecuritySettings.class);
        } catch (BindException e) {
            // Not as the cause, which quotes the value.
            throw fault(
                    withoutPrefix(e.getName()),
                    "cannot be read",
                    "A role is read, post or admin; open is true or false; and a list counts from 0 without gaps.");
        }
    }

    /** With each key's name in brackets, where Spring compares it exactly. Else like names would share their rights. */
    private static List<ConfigurationPropertySource> keysByExactName(ConfigurableEnvironment environment) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        List<Set<String>> names = new ArrayList<>();
        for (List<Setting> source : Setting.under(KEYS.toString(), environment)) {
            var exact = new MapConfigurationPropertySource();
            for (Setting setting : source) {
                List<String> path = setting.path();
                String field = String.join(".", path.subList(1, path.size())).replaceAll("\\.(\\d+)", "[$1]");
                exact.put(KEYS + "[" + path.get(0) + "]." + field, setting.value());
            }
            sources.add(exact);
            names.add(source.stream().map(setting -> setting.path().get(0)).collect(Collectors.toSet()));
        }
        LikeNames.check(KEYS.toString(), names);
        return sources;
    }

    private static String withoutPrefix(ConfigurationPropertyName name) {
        return name.subName(2).toString().replaceFirst("^keys\\[([^]]*)](?=\\.)", "keys.$1");
    }

    private static void checkSecret(String setting, String secret, Set<String> others) {
        String cure = "Make one with: openssl rand -hex 32";
        if (secret.contains("${")) {
            throw fault(setting, "refers to a variable that is not set", "Set the variable.");
        }
        if (secret.length() < SHORTEST_SECRET) {
            throw fault(setting, "is missing, or shorter than " + SHORTEST_SECRET + " characters", cure);
        }
        if (secret.chars().distinct().count() < FEWEST_DISTINCT) {
            throw fault(setting, "has fewer than " + FEWEST_DISTINCT + " different characters", cure);
        }
        if (!secret.matches("\\p{Graph}+")) {
            throw fault(setting, "has a space or a character outside ASCII, so a header cannot carry it", cure);
        }
        if (!others.add(secret)) {
            throw fault(setting, "is also the secret of another key", cure);
        }
    }

    private static void checkLimits(String setting, SecuritySettings.Key key) {
        checkScope(setting + ".trackers", key.trackers());
        checkScope(setting + ".nodes", key.nodes());
        if (key.role() != Role.POST && !Scope.of(key.nodes()).isAll()) {
            throw fault(
                    setting + ".nodes",
                    "limits whom a key may speak for, but the key's role is "
                            + key.role().label(),
                    "Give it the role post, or leave nodes out.");
        }
    }

    private static void checkScope(String setting, @Nullable List<String> patterns) {
        if (patterns != null && (patterns.isEmpty() || !patterns.stream().allMatch(Scope::isPattern))) {
            throw fault(
                    setting,
                    "is empty, or holds something else than ids",
                    "An id is " + Ids.RULE + ", and * may stand for its end. For no limit, leave the setting out.");
        }
    }

    private static void check(Jwt jwt) {
        if (jwt.audience().isBlank()) {
            throw fault(
                    "jwt.audience",
                    "is missing, so tokens that are meant for other services would be accepted",
                    "Set it to the aud claim of the tokens for this service.");
        }
        if (jwt.publicKey() != null && jwt.jwkSetUri() != null) {
            throw fault("jwt.public-key", "and jwt.jwk-set-uri are both set", "Keep one.");
        }
        if (Stream.of(jwt.rolesClaim(), jwt.trackersClaim(), jwt.nodesClaim())
                .anyMatch(claim -> claim.isBlank() || claim.contains("${"))) {
            throw fault(
                    "jwt", "names a claim that is blank or refers to a variable that is not set", "Name the claim.");
        }
    }
}
