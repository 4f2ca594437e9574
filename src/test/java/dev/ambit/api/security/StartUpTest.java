package dev.ambit.api.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Stops short of opening a port, since some of these settings would face the network. */
class StartUpTest {
    private static final String SECRET = "c0ffee5eedbadc0de42";
    private static final String KEY = "~keys.a.secret=" + SECRET;

    /** Settings apart by spaces. One in capitals is an environment variable, and {@code ~} is the common prefix. */
    private static ConfigurableEnvironment start(String settings) {
        Map<String, Object> properties = new HashMap<>();
        Map<String, Object> variables = new HashMap<>();
        for (String setting : settings.replace("~", "ambit.security.").split(" ", -1)) {
            String[] parts = setting.split("=", 2);
            (Character.isUpperCase(setting.charAt(0)) ? variables : properties).put(parts[0], parts[1]);
        }
        var context = new GenericApplicationContext();
        var sources = context.getEnvironment().getPropertySources();
        String system = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        sources.replace(system, new SystemEnvironmentPropertySource(system, variables));
        sources.addFirst(new MapPropertySource("test", properties));
        new ListenAddress().initialize(context);
        return context.getEnvironment();
    }

    @ParameterizedTest
    @ValueSource(strings = {"server.port=8080", "server.address=", "~open=false", "ambit.securty.open=true"})
    void withNoCredentialsItListensOnLoopback(String settings) {
        assertThat(start(settings).getProperty("server.address")).isEqualTo("127.0.0.1");
    }

    @Test
    void aManagementPortOfItsOwnIsOnLoopbackToo() {
        assertThat(start("management.server.port=9090").getProperty("management.server.address"))
                .isEqualTo("127.0.0.1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.address=0.0.0.0",
                "SERVER_ADDRESS=::",
                "server.address=192.0.2.1",
                "management.server.port=9090 management.server.address=0.0.0.0"
            })
    void anyOtherAddressNeedsCredentialsOrOpen(String settings) {
        assertThatThrownBy(() -> start(settings))
                .isInstanceOfSatisfying(
                        FailureAnalyzedException.class,
                        stop -> assertThat(stop.analysis().getAction()).contains("ambit.security.open=true"));

        start(settings + " ~open=true");
        start(settings + " " + KEY);
    }

    @ParameterizedTest
    @ValueSource(strings = {KEY, "AMBIT_SECURITY_OPEN=true", "~jwt.issuer=https://id.example ~jwt.audience=ambit"})
    void withCredentialsOrOpenTheAddressIsLeftAtEveryInterface(String settings) {
        assertThat(start(settings).getProperty("server.address")).isNull();
    }

    @Test
    void settingsComeFromVariablesAndPlaceholders() {
        SecuritySettings settings = SettingsReader.read(start("~keys.north-mast.secret=${FROM_SECRET} FROM_SECRET="
                + SECRET + "\n AMBIT_SECURITY_KEYS_B_SECRET=b" + SECRET + " AMBIT_SECURITY_KEYS_B_ROLE=post"
                + " AMBIT_SECURITY_KEYS_B_NODES_0=north AMBIT_SECURITY_KEYS_B_TRACKERS=pier,quay-*"
                + " AMBIT_SECURITY_ALLOWED_ORIGINS=https://a.example AMBIT_SECURITY_ALLOWEDHOSTS=b.example"
                + " AMBIT_SECURITY_JWT_AUDIENCE=ambit AMBIT_SECURITY_JWT_NODES_CLAIM=sensors"));

        assertThat(settings.keys())
                .containsOnly(
                        Map.entry("north-mast", new SecuritySettings.Key(SECRET, Role.READ, null, null)),
                        Map.entry(
                                "b",
                                new SecuritySettings.Key(
                                        "b" + SECRET, Role.POST, List.of("pier", "quay-*"), List.of("north"))));
        assertThat(settings.allowedOrigins()).containsExactly("https://a.example");
        assertThat(settings.allowedHosts()).containsExactly("b.example");
        assertThat(settings.jwt().nodesClaim()).isEqualTo("sensors");
        assertThat(settings.toString()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource({"radar-1-2, radar-12", "cam_1, cam1", "Mast, mast"})
    void keysWithLikeNamesShareNothing(String weak, String strong) {
        String settings =
                "~keys.WEAK.secret=w% ~keys.WEAK.trackers[0]=pier ~keys.STRONG.secret=s% ~keys.STRONG.role=admin"
                        + " ~keys.STRONG.trackers[0]=quay ~keys.STRONG.trackers[1]=dock";

        assertThat(SettingsReader.read(start(settings.replace("WEAK", weak)
                                .replace("STRONG", strong)
                                .replace("%", SECRET)))
                        .keys())
                .containsOnly(
                        Map.entry(weak, new SecuritySettings.Key("w" + SECRET, Role.READ, List.of("pier"), null)),
                        Map.entry(
                                strong,
                                new SecuritySettings.Key("s" + SECRET, Role.ADMIN, List.of("quay", "dock"), null)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "~keys.a-1.secret=" + SECRET + " AMBIT_SECURITY_KEYS_A1_ROLE=admin | 'a-1' and 'a1'",
                "~keys.a.secret= | keys.a.secret is missing",
                "AMBIT_SECURITY_KEYS_A_SECRET= ~open=true | keys.a.secret is missing",
                "~keys.a.role=admin | keys.a.secret is missing",
                "~keys.a.secret=changeme | shorter than 16",
                "~keys.a.secret=abababababababababab | different characters",
                "~keys.a.secret=é" + SECRET + " | outside ASCII",
                "~keys.a.secret=${A_VARIABLE_THAT_IS_NOT_SET} | not set",
                KEY + " ~keys.b.secret=" + SECRET + " | another key",
                "~keys.a.secrt=" + SECRET + " ~open=true | keys.a.secrt is not known",
                "~keys.a=" + SECRET + " | keys.a is not known",
                "~keys=" + SECRET + " | keys is not known",
                "~keys[0]=" + SECRET + " | is not known",
                "~keys." + SECRET + "=admin | is not known",
                "~keys." + SECRET + ".role=admin | is missing",
                "AMBIT_SECURITY_KEY=" + SECRET + " | key is not known",
                KEY + " AMBIT_SECURITY_KEYS_A_TRACKER=pier | keys.a.tracker is not known",
                KEY + " ~keys.a.role=" + SECRET + " | keys.a.role cannot be read",
                KEY + " ~keys.a.trackers= | keys.a.trackers is empty",
                KEY + " ~keys.a.trackers[1]=pier | keys.a.trackers cannot be read",
                KEY + " ~keys.a.trackers=*-pier | something else than ids",
                KEY + " ~keys.a.role=admin ~keys.a.nodes=north | role is admin",
                "~open=" + SECRET + " | open cannot be read",
                "~jwt.issuer=https://id.example | jwt.audience is missing",
                "~jwt.issuer= ~open=true | jwt.audience is missing",
                "~jwt.audience=ambit ~jwt.nodes-claim= | blank",
                "~allowed-origins=maps.example | allowed-origins",
                "~allowed-hosts=ambit.example:8080 | allowed-hosts",
            })
    void aDoubtfulSettingStopsStartUpAndNoSecretIsShown(String settings, String message) {
        assertThatThrownBy(() -> start(settings))
                .isInstanceOf(FailureAnalyzedException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining(SECRET)
                .hasNoCause();
    }
}
