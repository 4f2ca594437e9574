package dev.ambit.cli;

import dev.ambit.storage.StorageException;
import dev.ambit.storage.jdbc.DatabaseSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.StandardEnvironment;
import picocli.CommandLine.Option;

/** The service's data folder, found as the service finds it: from arguments, variables and {@code application.yaml}. */
final class DataFolder {
    @Option(
            names = {"--ambit.data-dir", "--data-dir"},
            paramLabel = "FOLDER",
            description = "The service's data folder, unless AMBIT_DATADIR or application.yaml gives it.")
    @Nullable
    Path given;

    Path path() {
        if (given != null) {
            return given;
        }
        LoggingSystem.get(DataFolder.class.getClassLoader()).beforeInitialize();
        var environment = new StandardEnvironment();
        ConfigurationPropertySources.attach(environment);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        DatabaseSettings settings = Binder.get(environment).bindOrCreate("ambit", DatabaseSettings.class);
        if (!settings.database().url().isBlank()) {
            throw new StorageException(
                    "ambit.database.url is set, so the data is in PostgreSQL. Use pg_dump and pg_restore.");
        }
        return Path.of(settings.dataDir());
    }
}
