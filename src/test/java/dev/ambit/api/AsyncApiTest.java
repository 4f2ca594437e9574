package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.Contract;
import dev.ambit.testing.Service;
import dev.ambit.testing.StreamClient;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

class AsyncApiTest {
    private static final JsonNode DOCUMENT = YAMLMapper.shared().readTree(Path.of("asyncapi.yaml"));
    private static final JsonNode MESSAGE = DOCUMENT.requiredAt("/components/messages/Update");
    private static final JsonNode PAYLOAD = Contract.resolve(MESSAGE.required("payload"));

    @Test
    void theChannelWithAllItsOptionsSendsWhatThePayloadDescribes() {
        Service service = Service.shared();
        String tracker = service.create(with(NETWORK, "'origin': [4, 52]"));
        JsonNode channel = DOCUMENT.requiredAt("/channels/stream");
        String address =
                channel.get("address").stringValue().replace("{id}", tracker.substring(tracker.lastIndexOf('/') + 1));
        String query = channel.requiredAt("/bindings/ws/query/properties")
                .propertyStream()
                .map(option -> option.getKey()
                        + (option.getValue().get("type").stringValue().equals("boolean") ? "=true" : "=0"))
                .collect(Collectors.joining("&"));
        service.post(tracker + "/scans", scan(1)).expect(200);

        try (StreamClient subscriber = service.subscribe(address + "?" + query)) {
            assertThat(Contract.breaches(PAYLOAD, subscriber.next())).isEmpty();
            service.post(tracker + "/scans", scan(0.5)).expect(200);
            JsonNode revised = subscriber.next();

            assertThat(Contract.breaches(PAYLOAD, revised)).isEmpty();
            assertThat(revised.propertyNames())
                    .containsExactlyInAnyOrderElementsOf(
                            PAYLOAD.get("properties").propertyNames());
        }
    }

    @Test
    void theExampleFitsThePayloadAndTheCheckNoticesWhatDoesNot() {
        JsonNode example = PAYLOAD.requiredAt("/examples/0");

        assertThat(Contract.breaches(PAYLOAD, example)).isEmpty();
        assertThat(Contract.breaches(PAYLOAD, example.deepCopy().asObject().put("sequence", "2")))
                .hasSize(1);
        assertThat(Contract.breaches(PAYLOAD, example.deepCopy().asObject().put("undescribed", 1)))
                .hasSize(1);
    }
}
