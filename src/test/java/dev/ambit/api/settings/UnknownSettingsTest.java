package dev.ambit.api.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.Service;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

class UnknownSettingsTest {
    private final KnownSettings known = new KnownSettings(Service.shared().context());

    /** One in capitals is an environment variable. */
    private List<String> warnings(String name) {
        var environment = new MockEnvironment();
        Map<String, Object> setting = Map.of(name, "a value");
        environment
                .getPropertySources()
                .addFirst(
                        name.startsWith("AMBIT")
                                ? new SystemEnvironmentPropertySource("variables", setting)
                                : new MapPropertySource("file", setting));
        return UnknownSettings.warnings(known, environment);
    }

    @ParameterizedTest
    @CsvSource({
        "ambit.databse.url, ambit.database.url",
        "ambit.data.dir, ambit.data-dir",
        "ambit.database.username, ambit.database.user",
        "ambit.limits.requests-rate, ambit.limits.request-rate",
        "ambit.cluster.tls.key, ambit.cluster.tls.private-key",
        "ambit.securty.keys.a.secret, ambit.security.keys.a.secret",
        "ambit.tracker.gate.algorithm, ambit.trackers.gate.algorithm",
        "AMBIT_HISTORY_MAXAEG, AMBIT_HISTORY_MAXAGE"
    })
    void anUnknownSettingIsNamedWithTheNearestAndWithoutItsValue(String written, String meant) {
        assertThat(warnings(written))
                .singleElement()
                .asString()
                .containsSubsequence(written, meant)
                .doesNotContain("a value");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ambit.data-dir",
                "ambit.dataDir",
                "ambit.data_dir",
                "AMBIT_DATADIR",
                "AMBIT_DATA_DIR",
                "AMBIT_CLUSTER_TLS_PRIVATEKEY",
                "ambit.limits.body-size",
                "ambit.trackers.gate.nodes[0].id",
                "AMBIT_SECURITY_OPEN",
                "ambition.level",
                "AMBITION"
            })
    void everySpellingThatWorksPassesInSilence(String name) {
        assertThat(warnings(name)).isEmpty();
    }
}
