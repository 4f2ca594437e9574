package dev.ambit.storage.codec;

import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.tracking.Input;

/** The binary form of a tracker's inputs, and of the reports and batches in them. */
public final class InputCodec {
    private static final int CONFIGURE = 0;
    private static final int SCAN = 1;
    private static final int BATCH = 2;
    private static final int TICK = 3;
    private static final int RESET = 4;

    private InputCodec() {}

    public static byte[] toBytes(Input input) {
        var out = new Encoder(MemorySizes.of(input));
        if (input instanceof Input.PostScan post) {
            out.whole(SCAN).value(post.report(), InputCodec::writeReport).real(post.now());
        } else if (input instanceof Input.PostBatch post) {
            out.whole(BATCH)
                    .real(post.time())
                    .value(post.batch(), InputCodec::writeBatch)
                    .real(post.now())
                    .real(post.cutoff());
        } else if (input instanceof Input.Tick tick) {
            out.whole(TICK).real(tick.now());
        } else if (input instanceof Input.Configure configure) {
            out.whole(CONFIGURE).value(configure.config(), ConfigCodec::write);
        } else {
            out.whole(RESET);
        }
        return out.toBytes();
    }

    public static Input read(Decoder in) {
        return switch (in.integer()) {
            case CONFIGURE -> new Input.Configure(ConfigCodec.read(in));
            case SCAN -> new Input.PostScan(readReport(in), in.real());
            case BATCH -> readPost(in);
            case TICK -> new Input.Tick(in.real());
            case RESET -> new Input.Reset();
            default -> throw new IllegalArgumentException("an unknown kind of input");
        };
    }

    private static Input readPost(Decoder in) {
        double time = in.real();
        Batch batch = readBatch(in);
        double now = in.real();
        return new Input.PostBatch(time, batch, now, in.since(2, Decoder::real, now));
    }

    public static void writeReport(Encoder out, Report report) {
        out.real(report.time()).list(report.batches(), InputCodec::writeBatch);
    }

    public static Report readReport(Decoder in) {
        return new Report(in.real(), in.list(InputCodec::readBatch));
    }

    public static void writeBatch(Encoder out, Batch batch) {
        FixedPoint.writePoints(out.text(batch.node()), batch.detections(), batch.cleaned() != null);
        out.optional(batch.position(), Encoder::vec2).optional(batch.heading(), Encoder::real);
        out.optional(batch.noise(), Encoder::sym2).value(batch.attitude(), SensorCodec::writeAttitude);
        out.optional(batch.rows(), SensorCodec::writeRows).optional(batch.cleaned(), CleaningCodec::write);
    }

    public static Batch readBatch(Decoder in) {
        return new Batch(
                in.text(),
                FixedPoint.readPoints(in),
                in.optional(Decoder::vec2),
                in.optional(Decoder::real),
                in.optional(Decoder::sym2),
                in.since(2, SensorCodec::readAttitude, Attitude.NONE),
                in.optionalSince(2, SensorCodec::readRows),
                in.optionalSince(2, CleaningCodec::read));
    }
}
