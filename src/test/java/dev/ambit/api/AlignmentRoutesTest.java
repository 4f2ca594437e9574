package dev.ambit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Vec2;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(Service.class)
class AlignmentRoutesTest {
    private static final String CONFIG = """
            {"algorithm": "ceot", "nodes": [{"id": "a", "noise": 0.01, "position": [0, 0]},
                                            {"id": "b", "noise": 0.01, "position": [30, 0], "timeOffset": %s}]}""";

    private final Service service;

    AlignmentRoutesTest(Service service) {
        this.service = service;
    }

    /** An object on a figure of eight. Sensor b puts it 1 m too far north, and its stamps are late by whole seconds. */
    private static String recording(int lateBy) {
        var rows = new StringBuilder("time,node,x,y\n");
        for (int tick = 0; tick < 90; tick++) {
            double x = 15 + 10 * Math.sin(tick / 15.0);
            double y = 10 + 5 * Math.sin(tick / 7.5);
            for (int corner = 0; corner < 4; corner++) {
                Vec2 point = new Vec2(0.2, 0).rotated(corner * Math.PI / 2).plus(new Vec2(x, y));
                rows.append(tick / 10.0 + ",a," + point.x() + "," + point.y() + "\n");
                rows.append((tick + 10 * lateBy) / 10.0 + ",b," + point.x() + "," + (point.y() + 1) + "\n");
            }
        }
        return rows.toString();
    }

    @Test
    void theStatusGivesThePoseToPasteAndAWarningNamesTheSensors() {
        String path = service.create(CONFIG.formatted(0));
        service.post(path + "/recordings", recording(0)).expect(200);

        JsonNode tracker = service.get(path).expect(200).json();
        JsonNode alignment = tracker.at("/status/nodes/1/alignment");
        assertThat(alignment.at("/position/0").asDouble()).isCloseTo(30, within(0.1));
        assertThat(alignment.at("/position/1").asDouble()).isCloseTo(-1, within(0.1));
        assertThat(alignment.get("covariance")).hasSize(4);
        assertThat(alignment.get("applied").asBoolean()).isFalse();
        assertThat(tracker.get("warnings").toString()).contains("'b' disagrees with 'a'");
    }

    @Test
    void aRecordingIsPlayedInTheOrderOfItsCorrectedTimesAndCanBeSentAgain() {
        String punctual = service.create(CONFIG.formatted(0));
        String late = service.create(CONFIG.formatted(-7200));
        List<JsonNode> expected =
                service.post(punctual + "/recordings", recording(0)).expect(200).lines();

        List<JsonNode> updates =
                service.post(late + "/recordings", recording(7200)).expect(200).lines();

        JsonNode last = updates.get(updates.size() - 1);
        assertThat(last.get("time").asDouble()).isEqualTo(8.9);
        assertThat(last.at("/tracks/0/kinematics"))
                .isNotEmpty()
                .isEqualTo(expected.get(89).at("/tracks/0/kinematics"));
        assertThat(service.post(late + "/recordings", recording(7200))
                        .expect(200)
                        .lines())
                .map(update -> update.get("sequence"))
                .isEqualTo(
                        updates.stream().map(update -> update.get("sequence")).toList());
    }
}
