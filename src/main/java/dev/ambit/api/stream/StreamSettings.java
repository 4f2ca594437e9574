package dev.ambit.api.stream;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How streams are kept open, and given up.
 *
 * @param pingPeriod well below the minute after which proxies tend to drop a quiet connection
 * @param writeTimeout how long a subscriber may leave a message unread before its connection is dropped
 */
@ConfigurationProperties("ambit.stream")
record StreamSettings(
        @DefaultValue("20s") Duration pingPeriod,
        @DefaultValue("5m") Duration writeTimeout) {}
