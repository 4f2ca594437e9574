package dev.ambit.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Where a command speaks: results go to standard output, and progress, warnings and failures to standard error. */
final class Terminal {
    private static final long REDRAW_NANOS = 100_000_000;
    private static final String ERASE_LINE = "\r\033[K";

    /** The service's messages name a cure as a query parameter, which here is an option. */
    private static final Pattern PARAMETER =
            Pattern.compile("(?<=[ ,])([a-z]+(?:[A-Z][a-z]*)*)=|(?<=query parameter )'?(\\w+)'?");

    private final PrintStream out;
    private final PrintStream err;
    private final boolean interactive;
    private boolean showsProgress;
    private long lastDrawn = System.nanoTime() - REDRAW_NANOS;

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal, and has no console without a terminal.
    Terminal(PrintStream out, PrintStream err) {
        this.out = out;
        this.err = err;
        interactive = out.equals(System.out) && System.console() != null;
    }

    /** Whether a person reads the output, and not a pipe or a file. */
    boolean isInteractive() {
        return interactive;
    }

    PrintStream out() {
        erase();
        return out;
    }

    PrintStream err() {
        erase();
        return err;
    }

    /** Replaces the last such line, on a terminal alone. */
    void progress(Supplier<String> line) {
        if (interactive && System.nanoTime() - lastDrawn >= REDRAW_NANOS) {
            err.print(ERASE_LINE + line.get());
            err.flush();
            showsProgress = true;
            lastDrawn = System.nanoTime();
        }
    }

    void warn(String warning) {
        err().println("Warning: " + withOptions(warning));
    }

    void fail(String cause) {
        err().println("Error: " + withOptions(cause));
    }

    /** Text from a file, which must not be able to steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }

    static String withOptions(String message) {
        return PARAMETER
                .matcher(printable(message))
                .replaceAll(found -> found.group(1) == null ? option(found.group(2)) : option(found.group(1)) + " ")
                .replace("query parameter --", "option --")
                .replace("ambit.limits.detections", "--max-points")
                .replace("ambit.limits.body-size", "--max-frame-size")
                .replace(": with curl, use --data-binary", "");
    }

    /** {@code timeUnit} is {@code --time-unit}. */
    static String option(String parameter) {
        return "--" + parameter.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    private void erase() {
        if (showsProgress) {
            err.print(ERASE_LINE);
            err.flush();
            showsProgress = false;
        }
    }
}
