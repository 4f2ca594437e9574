package dev.ambit.api.security;

import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.runtime.Trackers;
import reactor.core.publisher.Mono;

/** What a request asks of its caller. */
sealed interface Permission {
    /** Throws a {@link Refusal}, or fails with one, unless the caller meets it. */
    Mono<Void> check(Caller caller, Trackers trackers);

    /** Health, and the files that hold no data and are needed to enter a key at all. */
    enum Nothing implements Permission {
        HEALTH,
        LIVE_PAGE,
        SWAGGER_UI,
        DESCRIPTION;

        @Override
        public Mono<Void> check(Caller caller, Trackers trackers) {
            return Mono.empty();
        }
    }

    /** For a route that touches no tracker, or that itself shows each caller only what they may see. */
    record AnyTrackers(Role role) implements Permission {
        @Override
        public Mono<Void> check(Caller caller, Trackers trackers) {
            requireRole(caller, role);
            return Mono.empty();
        }
    }

    record Tracker(Role role, String id) implements Permission {
        @Override
        public Mono<Void> check(Caller caller, Trackers trackers) {
            requireRole(caller, role);
            if (!caller.canSee(id)) {
                throw forbidden("These credentials may not use the tracker " + Ids.quoted(id) + ". Their trackers are: "
                        + caller.trackers().listed() + ".");
            }
            return Mono.empty();
        }
    }

    /** For what belongs to no tracker, or tells of them all. */
    record AllTrackers(Role role) implements Permission {
        @Override
        public Mono<Void> check(Caller caller, Trackers trackers) {
            requireRole(caller, role);
            if (!caller.trackers().isAll()) {
                throw forbidden("These credentials are limited to some trackers, and this route is not one of theirs."
                        + " Check the path, or use credentials without that limit.");
            }
            return Mono.empty();
        }
    }

    /** A whole scan speaks for every sensor: of those that it leaves out, it says that they have nothing to add. */
    record AllSensors(String id) implements Permission {
        @Override
        public Mono<Void> check(Caller caller, Trackers trackers) {
            Mono<Void> mayPost = new Tracker(Role.POST, id).check(caller, trackers);
            if (caller.nodes().isAll() || !Ids.isValid(id)) {
                return mayPost;
            }
            return mayPost.then(trackers.get(id))
                    .flatMapIterable(tracker -> tracker.config().nodes())
                    .filter(Node::isSensor)
                    .filter(sensor -> !caller.nodes().contains(sensor.id()))
                    .next()
                    .flatMap(other -> Mono.error(forbidden("A whole scan speaks for every sensor, and these"
                            + " credentials may not speak for " + Ids.quoted(other.id()) + ". Post to /batches.")));
        }
    }

    private static void requireRole(Caller caller, Role role) {
        if (!caller.role().includes(role)) {
            throw forbidden("These credentials have the role " + caller.role().label() + ", and this request needs "
                    + role.label() + ". Check the method and path, or use other credentials.");
        }
    }

    private static Refusal forbidden(String detail) {
        return new Refusal(Reason.FORBIDDEN, detail);
    }
}
