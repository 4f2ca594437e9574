package dev.ambit.formats.json;

import dev.ambit.math.Symmetric;
import java.util.List;

/** The three ways to write a covariance in a request. */
final class Covariances {
    /** The asymmetry that single precision can leave, as a share of the two standard deviations' product. */
    private static final double ROUNDING = 1e-6;

    private Covariances() {}

    static Symmetric read(JsonValue value, int size) {
        String forms = "one variance, a diagonal of " + size + ", or a " + size + " × " + size + " matrix";
        if (!value.isPresent() || value.isObject()) {
            throw value.expected(forms);
        }
        if (!value.isList()) {
            double variance = value.number();
            return Symmetric.of(size, (i, j) -> i == j ? variance : 0);
        }
        List<JsonValue> items = value.list(size, forms, item -> item);
        if (!items.get(0).isList()) {
            return Symmetric.diagonal(
                    items.stream().mapToDouble(JsonValue::number).toArray());
        }
        List<List<Double>> rows = value.list(row -> row.list(size, "a row of " + size + " numbers", JsonValue::number));
        return Symmetric.of(size, (i, j) -> {
            double lower = rows.get(i).get(j);
            double upper = rows.get(j).get(i);
            double scale = Math.sqrt(Math.abs(rows.get(i).get(i) * rows.get(j).get(j)));
            if (Math.abs(lower - upper) > ROUNDING * scale) {
                throw value.invalid("must be symmetric, but entry [" + j + "][" + i + "] is " + upper + " and [" + i
                        + "][" + j + "] is " + lower);
            }
            return lower == upper ? lower : (lower + upper) / 2;
        });
    }
}
