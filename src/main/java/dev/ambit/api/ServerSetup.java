package dev.ambit.api;

import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What Spring's own settings cannot say about the HTTP server. */
@Configuration(proxyBeanMethods = false)
class ServerSetup {
    /** A client that stalls in the middle of a body would otherwise hold its share of memory for ever. */
    @Bean
    NettyServerCustomizer bodyTimeout(BodyLimits limits) {
        return server -> server.readTimeout(limits.bodyTimeout());
    }
}
