package dev.ambit.api.events;

import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.api.Requests;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The object of {@link Requests} is at x = t. */
@ExtendWith(Service.class)
class EventRoutesTest {
    private static final String SITE = Requests.json("""
            {'algorithm': 'ceot', 'nodes': [{'id': 'a', 'position': [0, -9], 'heading': 1}, {'id': 'b'}],
             'timing': {'lateWindow': 5},
             'lines': [{'id': 'gate', 'from': [10.5, -5], 'to': [10.5, 5]}],
             'zones': [{'id': '=west, <b>', 'polygon': [[2.5, -5], [6.5, -5], [6.5, 5], [2.5, 5]]},
                       {'id': 'Östra', 'polygon': [[15.5, -5], [50, -5], [50, 5], [15.5, 5], [15.5, -5]]}]}""");

    private static String played(Service service) {
        String tracker = service.create(SITE);
        for (int time = 0; time < 20; time++) {
            service.post(tracker + "/scans", Requests.scan(time)).expect(200);
        }
        return tracker;
    }

    private static List<JsonNode> eventsOf(JsonNode updates) {
        return updates.valueStream()
                .flatMap(update -> update.required("events").valueStream())
                .toList();
    }

    @Test
    void eachEventIsGivenOnceThoughOneSensorIsAlwaysLateAndEveryScanIsRepeated(Service service) {
        String tracker = service.create(SITE);
        for (int time = 0; time < 20; time++) {
            service.post(tracker + "/scans", Requests.scan(time)).expect(200);
            service.post(tracker + "/scans", Requests.scan(time)).expect(200);
            if (time >= 3) {
                service.post(tracker + "/batches", Requests.batch(time - 3, "b"))
                        .expect(202);
            }
        }
        JsonNode events = service.get(tracker + "/events").json().required("events");
        assertThat(events)
                .map(event -> event.required("type").stringValue())
                .containsExactly("enter", "exit", "cross", "enter");
        assertThat(events)
                .containsExactlyElementsOf(
                        eventsOf(service.get(tracker + "/updates").json().required("updates")));
        assertThat(events.get(2).required("direction").stringValue()).isEqualTo("right");
        assertThat(events.get(2).required("time").doubleValue()).isCloseTo(10.5, within(0.2));
    }

    @Test
    void eventsComeInPagesAndAsCsvWithNamesAsText(Service service) {
        String tracker = played(service);
        JsonNode first = service.get(tracker + "/events?limit=3").json();
        JsonNode second = service.get(tracker + "/events?limit=3&after=" + first.required("next"))
                .json();
        assertThat(second.required("events")).hasSize(1);
        assertThat(second.required("next").isNull()).isTrue();
        assertThat(service.get(tracker + "/events", "Accept", "text/csv").text())
                .hasLineCount(5)
                .contains(",\"'=west, <b>\",", ",Östra,");
    }

    @Test
    void countsHaveCrossingsStaysMovementsAndWhoIsInside(Service service) {
        String tracker = played(service);
        JsonNode all = service.get(tracker + "/counts?from=1970-01-01T01:00:00+01:00&every=10")
                .expect(200)
                .json();
        assertThat(all.required("counts"))
                .map(row -> row.required("from").intValue())
                .containsExactly(0, 10, 10);
        assertThat(all.at("/counts/0/dwell").doubleValue()).isCloseTo(4, within(0.3));
        assertThat(all.at("/counts/0/occupancy").doubleValue()).isCloseTo(0.4, within(0.03));
        assertThat(all.at("/counts/1/speed").doubleValue()).isCloseTo(1, within(0.1));
        assertThat(all.at("/movements/0/toZone").stringValue()).isEqualTo("Östra");
        assertThat(all.at("/inside/0/zone").stringValue()).isEqualTo("Östra");
        assertThat(service.get(tracker + "/counts", "Accept", "text/csv").text())
                .hasLineCount(5);
    }

    @Test
    void historyHasThePointsAndTheSensorsPoseOnRequest(Service service) {
        String updates = played(service) + "/updates?limit=1";
        JsonNode sample = service.get(updates + "&detections=true").json().at("/updates/0/detections/0");
        assertThat(sample.required("points")).hasSize(4);
        assertThat(sample.required("position")).isEqualTo(Requests.tree("[0.0, -9.0]"));
        assertThat(service.get(updates + "&detections=true", "Accept", "application/x-ndjson")
                        .json()
                        .at("/detections/0"))
                .isEqualTo(sample);
        assertThat(service.get(updates).text()).doesNotContain("detections");
    }

    @ParameterizedTest
    @CsvSource({"every=0, every", "every=NaN, every", "from=noon, from", "to=1e999, to", "from=5&to=5, earlier"})
    void aWrongQueryIsRefused(String query, String word, Service service) {
        assertThat(service.get(service.create(SITE) + "/counts?" + query)
                        .expect(400)
                        .detail())
                .contains(word);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'zones': [{'id': 'z', 'polygon': [[0, 0], [1, 1], [0, 0]]}]          | /zones/0/polygon | 3 different corners
            'zones': [{'id': 'z', 'polygon': [[0, 0], [2, 2], [2, 0], [0, 2]]}]  | /zones/0/polygon | itself at [1.00, 1.00]
            'zones': [{'id': 'z', 'polygon': [[0, 0], [1, 0], [2, 0]]}]          | /zones/0/polygon | round an area
            'zones': [{'id': 'z', 'polygon': [[0, 0], [1, 0], [2, 1e99]]}]       | /zones/0/polygon/2/1 | within
            'zones': [{'id': ' ', 'polygon': [[0, 0], [1, 0], [2, 1]]}]          | /zones/0/id      | not a name
            'lines': [{'id': 'a\\nb', 'from': [1, 1], 'to': [1, 2]}]             | /lines/0/id      | one line
            'lines': [{'id': 'l', 'from': [1, 1], 'to': [1, 1]}]                 | /lines/0/to      | two ends
            'lines': [{'id': 'l', 'from': [0, 0], 'to': [1, 1]}, {'id': 'l', 'from': [0, 0], 'to': [1, 2]}] | /lines/1/id | earlier
            """)
    void anInvalidShapeIsNamed(String fields, String pointer, String words, Service service) {
        HttpReply reply = service.put(Service.unusedPath(), with(Requests.ONE_SENSOR, fields))
                .expect(400);
        assertThat(reply.pointers()).containsExactly(pointer);
        assertThat(reply.detail()).contains(words);
    }

    @Test
    void moreCornersThanEveryScanCanAffordAreRefused(Service service) {
        String corners = IntStream.range(0, 5000)
                .mapToObj(i -> "[" + i + ", " + i * i + "]")
                .collect(Collectors.joining(","));
        String zones = "'zones': [{'id': 'z', 'polygon': [" + corners + "]}]";
        assertThat(service.put(Service.unusedPath(), with(Requests.ONE_SENSOR, zones))
                        .expect(400)
                        .detail())
                .contains("4096 corners in all");
    }
}
