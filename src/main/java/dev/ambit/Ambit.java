package dev.ambit;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** The service's entry point. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public final class Ambit {
    private Ambit() {}

    public static void main(String[] args) {
        SpringApplication.run(Ambit.class, args);
    }
}
