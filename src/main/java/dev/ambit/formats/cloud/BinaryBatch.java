package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.json.BatchFields;
import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.PointRows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;

/** A batch whose points are little-endian float32 rows, and whose other fields are a request's query. */
public final class BinaryBatch {
    private static final int PIECE = 1 << 16;

    /** The floats are held as read, and once more if they go to another replica. */
    private static final int COPIES = 2;

    private final Report described;
    private final Batch batch;

    /** Refuses a wrong query at once, before there is a body to read. */
    public BinaryBatch(Map<String, String> query) {
        described = BatchFields.ofQuery(query);
        batch = described.batches().get(0);
    }

    /**
     * Reads the points.
     *
     * @param expected the body's length where that is known, so that the floats need one array and no copy
     * @param memory told of the bytes that the batch will need, before they are taken; it may refuse them
     */
    public Report read(InputStream body, long expected, ReadLimits limits, LongConsumer memory) throws IOException {
        PointRows form = Objects.requireNonNull(batch.rows());
        memory.accept(COPIES * expected);
        float[] numbers = new float[limits.checkFrame(expected) / Float.BYTES];
        int filled = 0;
        byte[] piece = new byte[PIECE];
        for (int length = PIECE; length == PIECE; ) {
            length = body.readNBytes(piece, 0, PIECE);
            int count = length / Float.BYTES;
            if (filled + count > numbers.length) {
                memory.accept((long) COPIES * Float.BYTES * (filled + count));
                numbers = Arrays.copyOf(numbers, numbers.length + filled + count);
            }
            ByteBuffer.wrap(piece)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(numbers, filled, count);
            filled += count;
            if (length < PIECE) {
                checkWhole((long) Float.BYTES * filled + length % Float.BYTES, form.width());
            }
        }
        PointRows rows = PointRows.wrap(
                filled == numbers.length ? numbers : Arrays.copyOf(numbers, filled), form.width(), form.fields());
        limits.checkPoints(rows.size());
        return new Report(described.time(), List.of(batch.withRows(rows)));
    }

    private static void checkWhole(long bytes, int width) {
        if (bytes % ((long) Float.BYTES * Math.max(1, width)) != 0) {
            throw new Refusal(
                    Reason.MALFORMED,
                    "The body's " + bytes + " bytes are no whole number of rows of "
                            + (width == PointRows.UNMARKED ? "" : width + " ") + "float32 numbers. Send one for each of"
                            + " the fields, for every point: with curl, use --data-binary.");
        }
    }
}
