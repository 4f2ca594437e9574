package dev.ambit;

import dev.ambit.cli.Commands;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** The entry point: a command if one is given, and otherwise the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public final class Ambit {
    private Ambit() {}

    public static void main(String[] args) {
        if (Commands.areFor(args)) {
            System.exit(Commands.run(System.out, System.err, args));
        }
        SpringApplication.run(Ambit.class, args);
    }
}
