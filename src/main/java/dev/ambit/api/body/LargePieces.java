package dev.ambit.api.body;

import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Has bodies come in the pieces that the socket gives. Netty would cut a lidar's frame into 180, and each sets a timer. */
@Component
final class LargePieces implements WebServerFactoryCustomizer<NettyReactiveWebServerFactory> {
    private static final int LARGEST = 256 << 10;

    /** It runs after Spring's own customizer, and starts from the limits that that one has set. */
    @Override
    @SuppressWarnings("deprecation") // Reactor Netty offers no other way while it is on Netty 4.
    public void customize(NettyReactiveWebServerFactory factory) {
        factory.addServerCustomizers(server -> server.httpRequestDecoder(
                defaults -> server.configuration().decoder().maxChunkSize(LARGEST)));
    }
}
