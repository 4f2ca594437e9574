package dev.ambit.runtime;

import dev.ambit.runtime.cluster.ClusterSettings;
import dev.ambit.storage.Store;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;
import reactor.core.publisher.Mono;

/** Starts this replica, and reports its membership as the health contributor {@code cluster}. */
@Configuration(proxyBeanMethods = false)
class RuntimeConfiguration {
    @Bean
    Replica trackers(Store store, ClusterSettings cluster, Limits limits, MeterRegistry meters) {
        return new Replica(store, cluster, limits, meters);
    }

    /** The last step before the web server opens its port. */
    @Bean
    SmartInitializingSingleton clusterWait(Replica replica) {
        return replica::awaitCluster;
    }

    @Bean
    ApplicationListener<ContextClosedEvent> subscriberDismissal(Replica replica) {
        return event -> replica.dismissSubscribers();
    }

    @Bean
    ReactiveHealthIndicator clusterHealthIndicator(Replica replica) {
        return () -> Mono.just(replica.clusterSize())
                .map(size -> (size > 0 ? Health.up() : Health.down())
                        .withDetail("replicas", size)
                        .build());
    }
}
