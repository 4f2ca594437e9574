package dev.ambit.storage;

import dev.ambit.storage.jdbc.DatabaseSettings;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.ReactiveHealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/** Opens the store, and reports it as the health contributor {@code storage}. */
@Configuration(proxyBeanMethods = false)
class StorageConfiguration {
    @Bean
    Store store(DatabaseSettings settings, Retention retention, MeterRegistry meters) {
        return new Store(settings, retention, meters);
    }

    @Bean
    StudyStore studyStore(Store store) {
        return store.studies();
    }

    @Bean
    ReactiveHealthIndicator storageHealthIndicator(Store store) {
        return () -> Mono.just(store.fault()
                .map(fault -> Health.down().withDetail("cause", fault))
                .orElseGet(Health::up)
                .build());
    }
}
