package dev.ambit.api.security;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;

/** Keeps a page from another site from using the browser of someone who can reach the service. */
final class CrossSiteCheck {
    private static final List<String> REQUEST_HEADERS = List.of(
            HttpHeaders.AUTHORIZATION,
            Credentials.API_KEY,
            HttpHeaders.ACCEPT,
            HttpHeaders.CONTENT_TYPE,
            HttpHeaders.CONTENT_ENCODING,
            HttpHeaders.IF_MATCH);
    private static final List<String> REPLY_HEADERS =
            List.of(HttpHeaders.ETAG, HttpHeaders.LOCATION, HttpHeaders.RETRY_AFTER, HttpHeaders.WWW_AUTHENTICATE);

    private final boolean checksHost;
    private final Set<String> hosts;
    private final Set<String> origins;

    CrossSiteCheck(SecuritySettings settings) {
        hosts = settings.allowedHosts().stream().map(CrossSiteCheck::lower).collect(Collectors.toUnmodifiableSet());
        origins =
                settings.allowedOrigins().stream().map(CrossSiteCheck::normal).collect(Collectors.toUnmodifiableSet());
        checksHost = settings.isLocal() || !hosts.isEmpty();
    }

    /** Against DNS rebinding, in which another site points its own name here. An IP address cannot be rebound. */
    void checkHost(HttpHeaders request) {
        String authority = request.getFirst(HttpHeaders.HOST);
        if (!checksHost || authority == null) {
            return;
        }
        int colon = authority.lastIndexOf(':');
        String host = lower(colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority);
        if (!host.equals("localhost")
                && !NetUtil.isValidIpV4Address(host)
                && !NetUtil.isValidIpV6Address(host)
                && !hosts.contains(host)) {
            throw new Refusal(
                    Reason.FORBIDDEN,
                    "This service does not answer to the name " + Ids.quoted(host)
                            + ". Use localhost or its IP address, or add the name to ambit.security.allowed-hosts.");
        }
    }

    /** Refuses the request outright, since a browser would only hide the reply, and not even that for a WebSocket. */
    void checkOrigin(HttpHeaders request, HttpHeaders reply) {
        String origin = request.getOrigin();
        if (origin == null) {
            return;
        }
        if (origins.contains(normal(origin)) || origins.contains("*")) {
            reply.setAccessControlAllowOrigin(origin);
            reply.setAccessControlExposeHeaders(REPLY_HEADERS);
            reply.add(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        } else if (!isOwn(origin, request)) {
            throw new Refusal(
                    Reason.FORBIDDEN,
                    "Pages from " + Ids.quoted(origin)
                            + " may not call this service. Add that origin to ambit.security.allowed-origins.");
        }
    }

    /** Completes the reply to a preflight request whose origin has passed. */
    static void allowPreflight(HttpHeaders reply) {
        reply.set(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST, PUT, DELETE");
        reply.setAccessControlAllowHeaders(REQUEST_HEADERS);
        reply.setAccessControlMaxAge(Duration.ofHours(1));
    }

    /** Either scheme will do, because behind a proxy that ends TLS the page has https while the service sees http. */
    private static boolean isOwn(String origin, HttpHeaders request) {
        String host = request.getFirst(HttpHeaders.HOST);
        String site = normal(origin);
        return host != null && (site.equals(normal("http://" + host)) || site.equals(normal("https://" + host)));
    }

    /** As a browser writes an origin: in lower case, and without a default port or a final slash. */
    private static String normal(String origin) {
        String bare = lower(origin.endsWith("/") ? origin.substring(0, origin.length() - 1) : origin);
        String defaultPort = bare.startsWith("https:") ? ":443" : ":80";
        return bare.endsWith(defaultPort) ? bare.substring(0, bare.length() - defaultPort.length()) : bare;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
