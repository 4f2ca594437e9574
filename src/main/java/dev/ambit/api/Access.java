package dev.ambit.api;

import dev.ambit.model.Refusal;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** What a caller may do in the matters that a request's path does not show. A filter sets it as an attribute. */
public interface Access {
    String ATTRIBUTE = Access.class.getName();

    /** Whether a listing may show this tracker. */
    default boolean canSee(String tracker) {
        return true;
    }

    /** Throws a {@link Refusal} if the caller may not speak for this node. */
    default void checkNode(String node) {}

    /** Fails with a {@link Refusal} when the credentials expire, and never completes. */
    default Mono<Void> expiry() {
        return Mono.never();
    }

    /** Fails for a request that the filter has not seen, rather than let it do anything. */
    static Access of(ServerWebExchange exchange) {
        return exchange.getRequiredAttribute(ATTRIBUTE);
    }
}
