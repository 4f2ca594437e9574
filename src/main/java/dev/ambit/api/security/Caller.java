package dev.ambit.api.security;

import dev.ambit.api.Access;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Whoever made a request, and what they may do.
 *
 * @param name tells callers apart for the request rate, and is no secret
 * @param nodes those that it may speak for
 * @param expires absent for a key
 */
record Caller(
        String name,
        Role role,
        Scope trackers,
        Scope nodes,
        @Nullable Instant expires) implements Access {
    /** No stream lasts this long, and a timer cannot count to the far dates that a token may name. */
    private static final Duration LONGEST_WAIT = Duration.ofDays(3650);

    Caller {
        // An administrator could remove the other nodes, or delete what they have said.
        if (role == Role.ADMIN && !nodes.isAll()) {
            role = Role.POST;
        }
    }

    /** Anyone at all, where the service has no credentials. */
    static Caller anonymous(String name) {
        return new Caller(name, Role.ADMIN, Scope.ALL, Scope.ALL, null);
    }

    @Override
    public boolean canSee(String tracker) {
        return trackers.contains(tracker);
    }

    @Override
    public void checkNode(String node) {
        if (!nodes.contains(node)) {
            throw new Refusal(
                    Reason.FORBIDDEN,
                    "These credentials may not speak for the node " + Ids.quoted(node) + ". Their nodes are: "
                            + nodes.listed() + ".");
        }
    }

    @Override
    public Mono<Void> expiry() {
        if (expires == null) {
            return Mono.never();
        }
        Duration left = Duration.between(Instant.now(), expires);
        return Mono.delay(left.compareTo(LONGEST_WAIT) < 0 ? left : LONGEST_WAIT)
                .then(Mono.error(Caller::expired));
    }

    boolean hasExpired() {
        return expires != null && !Instant.now().isBefore(expires);
    }

    static Refusal expired() {
        return new Refusal(Reason.UNAUTHENTICATED, "The token has expired. Get a new one.");
    }
}
