package dev.ambit.api.security;

import dev.ambit.api.Access;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Trackers;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.reactive.CorsUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Every request passes here before its body is read: which site it comes from, who sent it, how often they ask, and
 * whether they may. One filter does it, rather than Spring Security's chain, because there are no sessions, cookies or
 * logins to manage and each scan would pay for that chain.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class SecurityFilter implements WebFilter {
    private final CrossSiteCheck sites;
    private final RequestRate rate;
    private final Trackers trackers;

    /** Absent if none are configured. */
    private final @Nullable Credentials credentials;

    SecurityFilter(SecuritySettings settings, RequestRate.Limit limit, Trackers trackers) {
        this.trackers = trackers;
        sites = new CrossSiteCheck(settings);
        rate = new RequestRate(limit);
        credentials = settings.hasCredentials() ? new Credentials(settings) : null;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return Mono.defer(() -> admit(exchange, chain));
    }

    private Mono<Void> admit(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        ServerHttpResponse response = exchange.getResponse();
        Permission need =
                RoutePermissions.of(request.getMethod(), request.getPath().pathWithinApplication());
        SecurityHeaders.apply(need, response.getHeaders());
        sites.checkHost(request.getHeaders());
        sites.checkOrigin(request.getHeaders(), response.getHeaders());
        if (CorsUtils.isPreFlightRequest(request)) {
            CrossSiteCheck.allowPreflight(response.getHeaders());
            response.setStatusCode(HttpStatus.NO_CONTENT);
            return response.setComplete();
        }
        if (need instanceof Permission.Nothing) {
            if (need != Permission.Nothing.HEALTH) {
                rate.count(address(request));
            }
            return chain.filter(exchange);
        }
        return identify(exchange).flatMap(caller -> {
            rate.count(caller.name());
            exchange.getAttributes().put(Access.ATTRIBUTE, caller);
            return need.check(caller, trackers).then(Mono.defer(() -> chain.filter(exchange)));
        });
    }

    /** A failure counts against its address, so that it cannot use up the rate of a real caller. */
    private Mono<Caller> identify(ServerWebExchange exchange) {
        ServerHttpRequest request = exchange.getRequest();
        Credentials configured = credentials;
        if (configured == null) {
            return Mono.just(Caller.anonymous(address(request)));
        }
        return Mono.defer(() -> configured.identify(request.getHeaders())).onErrorResume(Refusal.class, refusal -> {
            rate.count(address(request));
            if (refusal.reason() == Refusal.Reason.UNAUTHENTICATED) {
                exchange.getResponse().getHeaders().set(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"ambit\"");
            }
            return Mono.error(refusal);
        });
    }

    private static String address(ServerHttpRequest request) {
        InetSocketAddress remote = request.getRemoteAddress();
        return "address " + (remote == null ? "unknown" : remote.getHostString());
    }
}
