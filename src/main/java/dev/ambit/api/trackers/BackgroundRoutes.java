package dev.ambit.api.trackers;

import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.runtime.Trackers;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Reading what a tracker's sensors have learnt to ignore, which is a map of the site. */
@RestController
final class BackgroundRoutes {
    private final Trackers trackers;

    BackgroundRoutes(Trackers trackers) {
        this.trackers = trackers;
    }

    @GetMapping(TrackerRoutes.PATH + "/background")
    Mono<ResponseEntity<byte[]>> background(@PathVariable String id) {
        return trackers.backgrounds(Parameters.trackerId(id))
                .flatMap(samples -> Offloading.aside(() -> UpdateWriter.backgrounds(samples)))
                .map(Replies::json);
    }
}
