package dev.ambit.storage;

import dev.ambit.model.counting.TrackEvent;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.storage.codec.SampleCodec;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of the journal, already encoded: an input, an update with its receipt, or both. */
public final class Row {
    final byte @Nullable [] input;
    final @Nullable Receipt receipt;
    final byte @Nullable [] body;
    final byte @Nullable [] points;
    final List<TrackEvent> events;
    final EventLog.@Nullable Restart restart;

    /** The content of a {@code body} column. */
    record Body(Receipt receipt, Update update) {
        static Body of(byte[] bytes) {
            return Decoder.read(bytes, in -> new Body(StateCodec.readReceipt(in), UpdateCodec.read(in)));
        }

        byte[] toBytes() {
            return new Encoder(MemorySizes.of(update) + 64)
                    .value(receipt, StateCodec::writeReceipt)
                    .value(update, UpdateCodec::write)
                    .toBytes();
        }
    }

    private Row(byte[] input) {
        this.input = input;
        receipt = null;
        body = null;
        points = null;
        events = List.of();
        restart = null;
    }

    private Row(byte @Nullable [] input, Receipt receipt, Update update, EventLog.@Nullable Restart restart) {
        this.input = input;
        this.receipt = receipt;
        body = new Body(receipt, UpdateCodec.abridged(update)).toBytes();
        points = update.detections().isEmpty() ? null : SampleCodec.toBytes(update.detections());
        events = update.events();
        this.restart = restart;
    }

    /** The rows for an input that changed the state. */
    public static List<Row> of(TrackerState before, Input input, Step step) {
        byte[] bytes = InputCodec.toBytes(Objects.requireNonNullElse(step.replay(), input));
        List<Row> rows = new ArrayList<>(1);
        for (int i = 0; i < step.updates().size(); i++) {
            Update update = step.updates().get(i);
            boolean restarts =
                    i == 0 && before.epoch() > 0 && !before.window().scene().hasBegun();
            rows.add(new Row(
                    i == 0 ? bytes : null,
                    step.receipts().get(i),
                    update,
                    restarts ? new EventLog.Restart(before.nextTrackId(), update.time()) : null));
        }
        return rows.isEmpty() ? List.of(new Row(bytes)) : rows;
    }

    public @Nullable Receipt receipt() {
        return receipt;
    }

    public long bytes() {
        return (input == null ? 0L : input.length)
                + (body == null ? 0 : body.length)
                + (points == null ? 0 : points.length);
    }
}
