package dev.ambit.api.trackers;

import dev.ambit.api.Parameters;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.Trackers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Creates or changes the trackers that the settings declare, before the service reports ready. */
@Component
final class DeclaredTrackers implements ApplicationRunner {
    private static final Logger LOG = LoggerFactory.getLogger(DeclaredTrackers.class);

    /** A couple of minutes for replicas that start together to form their cluster. */
    private static final Retry PATIENCE = Retry.fixedDelay(120, Duration.ofSeconds(1))
            .filter(refusedAs(Reason.UNAVAILABLE).or(refusedAs(Reason.OVERLOADED)))
            .onRetryExhaustedThrow((policy, last) -> last.failure());

    private final Trackers trackers;
    private final Map<String, TrackerConfig> declared = new LinkedHashMap<>();

    DeclaredTrackers(Trackers trackers, ConfigurableEnvironment environment) {
        this.trackers = trackers;
        Declarations.in(environment).forEach((id, config) -> {
            try {
                declared.put(Parameters.trackerId(id), ConfigReader.read(config));
            } catch (Refusal refusal) {
                throw refused(id, refusal);
            }
        });
    }

    @Override
    public void run(ApplicationArguments arguments) {
        declared.forEach((id, config) -> Mono.defer(() -> trackers.put(id, config, List.of()))
                .onErrorResume(refusedAs(Reason.CONFLICT), other -> trackers.put(id, config, List.of("*")))
                .retryWhen(PATIENCE)
                .onErrorMap(Refusal.class, refusal -> refused(id, refusal))
                .doOnNext(outcome ->
                        outcome.tracker().warnings().forEach(warning -> LOG.warn("Tracker {}: {}", id, warning)))
                .block());
    }

    private static Predicate<Throwable> refusedAs(Reason reason) {
        return failure -> failure instanceof Refusal refusal && refusal.reason() == reason;
    }

    private static RuntimeException refused(String id, Refusal refusal) {
        String faults =
                refusal.reason() == Reason.INVALID && refusal.violations().size() > 1
                        ? refusal.violations().stream()
                                .map(fault -> fault.pointer() + ": " + fault.detail())
                                .collect(Collectors.joining("; "))
                        : refusal.detail();
        return new FailureAnalyzedException(
                "The tracker " + Ids.quoted(id) + " that the settings declare is refused. " + faults,
                "Correct or remove " + Declarations.PREFIX + "." + id + " in the settings.");
    }
}
