package dev.ambit;

import dev.ambit.cli.Commands;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** The entry point: a command if one is given, and otherwise the service. */
@SpringBootApplication(
        proxyBeanMethods = false,
        scanBasePackages = {Ambit.STORAGE, Ambit.RUNTIME, Ambit.API})
@ConfigurationPropertiesScan({Ambit.STORAGE, Ambit.RUNTIME, Ambit.API})
public final class Ambit {
    // The other packages have no beans, and reading their classes would only slow the start.
    static final String STORAGE = "dev.ambit.storage";
    static final String RUNTIME = "dev.ambit.runtime";
    static final String API = "dev.ambit.api";

    private Ambit() {}

    public static void main(String[] args) {
        if (Commands.areFor(args)) {
            System.exit(Commands.run(System.out, System.err, args));
        }
        SpringApplication.run(Ambit.class, args);
    }
}
