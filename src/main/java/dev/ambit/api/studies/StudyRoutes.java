package dev.ambit.api.studies;

import dev.ambit.api.Offloading;
import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.evaluation.Study;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.storage.StudyStore;
import java.net.URI;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Starting, reading and cancelling studies. */
@RestController
final class StudyRoutes {
    private static final String ALL = "/api/v1/studies";
    private static final String ONE = ALL + "/{id}";

    private final Bodies bodies;
    private final StudyPool pool;
    private final StudyStore store;

    StudyRoutes(Bodies bodies, StudyPool pool, StudyStore store) {
        this.bodies = bodies;
        this.pool = pool;
        this.store = store;
    }

    @PostMapping(path = ALL, produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<ResponseEntity<byte[]>> start(ServerHttpRequest request) {
        return bodies.document(
                        request,
                        body -> Offloading.aside(() -> {
                            Study study = StudyReader.read(body);
                            String id = StudyReader.id(body);
                            pool.submit(id, study);
                            return id;
                        }))
                .map(id -> Replies.json(HttpStatus.ACCEPTED)
                        .location(URI.create(request.getPath().value() + "/" + id))
                        .body(StudyWriter.state(new StudyStore.Study(id, StudyStore.Status.RUNNING, 0, null, null))));
    }

    @GetMapping(path = ONE, produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<ResponseEntity<byte[]>> get(@PathVariable String id) {
        return Offloading.aside(() -> Replies.json(HttpStatus.OK)
                .cacheControl(CacheControl.noStore())
                .body(StudyWriter.state(store.find(id).orElseThrow(() -> unknown(id)))));
    }

    @DeleteMapping(ONE)
    Mono<ResponseEntity<Void>> delete(@PathVariable String id) {
        return Offloading.aside(() -> {
            if (!store.delete(id)) {
                throw unknown(id);
            }
            return ResponseEntity.noContent().build();
        });
    }

    private static Refusal unknown(String id) {
        return new Refusal(
                Refusal.Reason.NOT_FOUND,
                "There is no study " + Ids.quoted(id)
                        + ". It may have been deleted or have expired: start one with POST " + ALL + ".");
    }
}
