package dev.ambit.api.demo;

import dev.ambit.api.Replies;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Trackers;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriTemplate;
import reactor.core.publisher.Mono;

/** Starting a demo. Deleting its tracker stops it. */
@RestController
final class DemoRoutes {
    private final DemoPlayer player;

    DemoRoutes(Trackers trackers) {
        player = new DemoPlayer(trackers, Demo::pace);
    }

    @PostMapping(path = "/api/v1/demos/{name}", produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<ResponseEntity<byte[]>> start(@PathVariable String name) {
        Demo demo = named(name);
        String id = demo.trackerId();
        return player.start(demo)
                .thenReturn(Replies.json(HttpStatus.CREATED)
                        .location(new UriTemplate(TrackerRoutes.PATH).expand(id))
                        .body(Json.write(out -> out.writeStartObject()
                                .writeStringProperty("tracker", id)
                                .writeEndObject())));
    }

    /** Before the trackers stop, which would refuse the next scan. */
    @EventListener(ContextClosedEvent.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void stop() {
        player.close();
    }

    private static Demo named(String name) {
        return Stream.of(Demo.values())
                .filter(demo -> demo.label().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOT_FOUND,
                        "There is no such demo. Ask for "
                                + Stream.of(Demo.values()).map(Demo::label).collect(Collectors.joining(" or "))
                                + "."));
    }
}
