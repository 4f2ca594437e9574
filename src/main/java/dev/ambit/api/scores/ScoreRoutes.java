package dev.ambit.api.scores;

import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.ScoresWriter;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.TruthReader;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.Update;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Scores a tracker's history against an uploaded truth. It changes nothing. */
@RestController
final class ScoreRoutes {
    private static final List<String> PARAMETERS =
            List.of("matchDistance", "matchShare", "cutoff", "classes", "moving", "truth");
    private static final String DISTANCE = "a distance in metres";
    private static final int PAGE = 1000;
    private static final int PATIENCE_SECONDS = 20;

    /** Each request holds its truth and the tracks at those times in memory, so they take turns. */
    private final Semaphore turn = new Semaphore(1, true);

    private final Trackers trackers;
    private final Bodies bodies;

    ScoreRoutes(Trackers trackers, Bodies bodies) {
        this.trackers = trackers;
        this.bodies = bodies;
    }

    @PostMapping(TrackerRoutes.PATH + "/scores")
    Mono<ResponseEntity<byte[]>> score(@PathVariable String id, ServerHttpRequest request) {
        Parameters.trackerId(id);
        Map<String, String> query = request.getQueryParams().toSingleValueMap();
        TableOptions options = TableOptions.of(query, TruthReader.COLUMNS, PARAMETERS);
        Scoring scoring = scoring(query);
        boolean withTruth = flag(query, "truth");
        Charset charset = Bodies.charsetOfFile(request);
        return trackers.get(id)
                .flatMap(tracker -> bodies.spool(
                        request,
                        file -> Offloading.aside(() -> inTurn(() -> {
                            List<TrueObject> truth = read(file, charset, options);
                            Scores scores = replay(id, tracker.sequence(), new Scorer(truth, scoring));
                            return Json.write(out -> ScoresWriter.write(out, scores, withTruth ? truth : List.of()));
                        }))))
                .map(Replies::json);
    }

    private byte[] inTurn(Callable<byte[]> work) throws Exception {
        if (!turn.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new Refusal(Refusal.Reason.OVERLOADED, "Other requests for scores are still running. Try again.");
        }
        try {
            return work.call();
        } finally {
            turn.release();
        }
    }

    private static List<TrueObject> read(Path file, @Nullable Charset charset, TableOptions options)
            throws IOException {
        try (UploadedText text = UploadedText.open(file, charset)) {
            return TruthReader.read(text, options);
        }
    }

    /** Up to the update that was the latest when the request came, so that a busy tracker cannot keep it going. */
    private Scores replay(String id, long last, Scorer scorer) {
        Long after = null;
        while (after == null || after < last) {
            List<Update> page = Objects.requireNonNull(
                            trackers.history(id, after, PAGE).block())
                    .updates();
            if (page.isEmpty()) {
                break;
            }
            page.forEach(scorer::add);
            after = page.get(page.size() - 1).sequence();
        }
        return scorer.scores();
    }

    private static Scoring scoring(Map<String, String> query) {
        return new Scoring(
                positive(query, "matchDistance", DISTANCE),
                positive(query, "cutoff", DISTANCE),
                Arrays.stream(query.getOrDefault("classes", "").split(",", -1))
                        .filter(kind -> !kind.isBlank())
                        .collect(Collectors.toSet()),
                flag(query, "moving"),
                Objects.requireNonNullElse(positive(query, "matchShare", "a share of an object's length"), 0.0));
    }

    private static boolean flag(Map<String, String> query, String name) {
        String text = query.getOrDefault(name, "false");
        if (!text.equals("true") && !text.equals("false")) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The query parameter " + name + " must be true or false, not " + Ids.quoted(text) + ".");
        }
        return text.equals("true");
    }

    private static @Nullable Double positive(Map<String, String> query, String name, String meaning) {
        String text = query.get(name);
        if (text == null) {
            return null;
        }
        double value = text.matches("(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
        if (value <= 0 || value > 1e9) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The query parameter " + name + " must be " + meaning + ", above 0 and at most 1e9, not "
                            + Ids.quoted(text) + ".");
        }
        return value;
    }
}
