package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.Stream;

/** What a command said, and how it ended. */
record CommandRun(int exitCode, String out, String err) {
    static CommandRun of(Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exitCode = Commands.run(
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new CommandRun(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    CommandRun expect(int expected) {
        assertThat(exitCode).as("the exit code after %s", err).isEqualTo(expected);
        return this;
    }
}
