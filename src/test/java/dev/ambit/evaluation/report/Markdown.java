package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes numbers and tables, and puts them into a page. */
final class Markdown {
    private static final Pattern BLOCK =
            Pattern.compile("<!-- generated: ([a-z-]+) -->\n.*?<!-- end -->", Pattern.DOTALL);

    private Markdown() {}

    /** Three significant digits, or a dash where there is no value. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        int decimals = value == 0 ? 0 : Math.max(0, 3 - rounded.precision() + rounded.scale());
        return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
    }

    static String numbers(double... values) {
        return Arrays.stream(values).mapToObj(Markdown::number).collect(Collectors.joining(", "));
    }

    static String code(Method method) {
        return "`" + method.label() + "`";
    }

    static String table(List<String> header, List<List<String>> rows) {
        return row(header) + "|---".repeat(header.size()) + "|\n"
                + rows.stream().map(Markdown::row).collect(Collectors.joining());
    }

    /** The page with each marked block written afresh, and the prose around them as it was. */
    static String fill(String page, Map<String, String> blocks) {
        Set<String> unplaced = new HashSet<>(blocks.keySet());
        String filled = BLOCK.matcher(page).replaceAll(block -> {
            String name = block.group(1);
            if (!unplaced.remove(name)) {
                throw new IllegalStateException("The page has an unknown or repeated block: " + name);
            }
            return Matcher.quoteReplacement(
                    "<!-- generated: " + name + " -->\n\n" + blocks.get(name) + "\n<!-- end -->");
        });
        if (!unplaced.isEmpty()) {
            throw new IllegalStateException("The page has no place for " + unplaced);
        }
        return filled;
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
