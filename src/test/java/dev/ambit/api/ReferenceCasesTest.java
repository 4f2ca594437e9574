package dev.ambit.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.ReferenceCase;
import dev.ambit.testing.Service;
import dev.ambit.testing.StreamClient;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(Service.class)
class ReferenceCasesTest {
    @ParameterizedTest
    @MethodSource("dev.ambit.testing.ReferenceCase#names")
    void repliesMatchTheReferenceAndTheStreamCarriesTheSameUpdates(String name, Service service) {
        ReferenceCase reference = ReferenceCase.load(name);
        String tracker = service.create(reference.config());

        try (StreamClient subscriber = service.subscribe(tracker + "/stream?nodes=true")) {
            List<JsonNode> replies = reference
                    .scans()
                    .valueStream()
                    .map(scan -> service.post(tracker + "/scans?nodes=true", scan)
                            .expect(200)
                            .json())
                    .toList();

            assertThat(replies).hasSize(reference.expected().size());
            for (int i = 0; i < replies.size(); i++) {
                JsonNode reply = replies.get(i);
                assertThat(reply.get("sequence").intValue()).isEqualTo(i + 1);
                ReferenceCase.assertMatches(
                        reply.at("/tracks/0"), reference.expected().get(i), "scan " + i);
                assertThat(subscriber.next()).isEqualTo(reply);
            }
            assertThat(service.get(tracker + "/latest?nodes=true").json()).isEqualTo(replies.get(replies.size() - 1));
        }
    }
}
