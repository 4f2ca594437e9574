package dev.ambit.formats.json;

import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads the detections of one batch after another, token by token, straight into an array of doubles. */
final class DetectionList {
    private static final int WIDEST = 32;

    /** Each number is held as parsed, as copied to its batch, in the world frame and in its stored form. */
    private static final int BYTES_PER_NUMBER = 4 * Double.BYTES;

    private final JsonParser parser;
    private final int mostDetections;
    private final LongConsumer memory;

    /** Of all batches so far. */
    private double[] numbers = new double[0];

    private int filled;
    private int detections;

    /** Of this batch. */
    private int start;

    private int width;
    private boolean finite;

    /** The first point that had a third number where others had none, or the other way round. */
    private @Nullable Refusal uneven;

    DetectionList(JsonParser parser, int mostDetections, LongConsumer memory) {
        this.parser = parser;
        this.mostDetections = mostDetections;
        this.memory = memory;
    }

    /** Reads from the start of a list to its end. */
    void read() {
        start = filled;
        width = 0;
        finite = true;
        uneven = null;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            ScanReader.requireStart(parser, JsonToken.START_ARRAY, "a point such as [1.5, -2]");
            if (detections++ == mostDetections) {
                throw Refusal.at(
                        Reason.TOO_LARGE,
                        Json.pointer(parser),
                        "A scan may have " + mostDetections
                                + " detections. Thin them, or raise ambit.limits.detections.");
            }
            int count = point();
            if (count != width) {
                fit(count);
            }
        }
    }

    /** The batch of the list just read. Pairs of finite numbers are plain points, and all else is rows. */
    Batch batch(String node, BatchFields head) {
        List<PointField> fields = head.fields();
        if (uneven != null && !fields.isEmpty()) {
            throw uneven;
        }
        double[] own = Arrays.copyOfRange(numbers, start, filled);
        if (width <= 2 && finite && fields.isEmpty()) {
            return head.batch(node, Points.wrap(own));
        }
        return head.batch(node, Points.NONE).withRows(PointRows.wrap(own, width == 0 ? fields.size() : width, fields));
    }

    /** Gives how many numbers it has. */
    private int point() {
        if (numbers.length - filled < WIDEST) {
            int length = Math.max(256, filled / 2 * 3);
            memory.accept((long) (length - numbers.length) * BYTES_PER_NUMBER);
            numbers = Arrays.copyOf(numbers, length);
        }
        int count = 0;
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (count++ == WIDEST) {
                throw ScanReader.value(parser).invalid("is one too many: a point has at most " + WIDEST + " numbers");
            }
            double number = token.isNumeric() ? parser.getDoubleValue() : noReturn(token);
            finite &= Double.isFinite(number);
            numbers[filled++] = number;
        }
        if (count < 2) {
            throw Refusal.invalid(Json.pointer(parser), "has too few coordinates: a point has two, such as [1.5, -2]");
        }
        return count;
    }

    /** JavaScript writes NaN as null. */
    private double noReturn(JsonToken token) {
        if (token != JsonToken.VALUE_NULL) {
            throw ScanReader.value(parser).expected("a finite number");
        }
        return Double.NaN;
    }

    /** Clean points may have a third number here and there, which is ignored. Other rows must all be as wide. */
    private void fit(int count) {
        if (width == 0) {
            width = count;
            return;
        }
        if (uneven == null || count > 3) {
            uneven = Refusal.invalid(
                    Json.pointer(parser),
                    "has " + count + " numbers, but the points before it have " + width + ": give all the same fields");
        }
        if (Math.max(count, width) > 3) {
            throw uneven;
        }
        if (count == 3) {
            filled--;
            return;
        }
        int points = (filled - start + 1) / 3;
        for (int i = 0; i < points; i++) {
            System.arraycopy(numbers, start + 3 * i, numbers, start + 2 * i, 2);
        }
        filled = start + 2 * points;
        width = 2;
    }
}
