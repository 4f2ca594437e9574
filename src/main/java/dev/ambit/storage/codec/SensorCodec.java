package dev.ambit.storage.codec;

import dev.ambit.math.Vec3;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.Ground;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import java.util.List;

/** The binary form of what a sensor is, and of the rows that it sends. */
final class SensorCodec {
    private static final int AUTO = 0;
    private static final int NONE = 1;
    private static final int FLAT = 2;

    private SensorCodec() {}

    static void write(Encoder out, Sensor sensor) {
        out.optional(sensor.type(), Encoder::constant).list(sensor.fields(), Encoder::constant);
        out.real(sensor.z()).real(sensor.pitch()).real(sensor.roll());
        Doppler doppler = sensor.doppler();
        out.real(doppler.noise()).constant(doppler.relativeTo()).real(doppler.limit());
        if (sensor.ground() instanceof Ground.Flat flat) {
            out.whole(FLAT).real(flat.z());
        } else {
            out.whole(sensor.ground() instanceof Ground.Auto ? AUTO : NONE);
        }
        out.constant(sensor.background());
    }

    static Sensor read(Decoder in) {
        return new Sensor(
                in.optional(from -> from.constant(SensorType.class)),
                readFields(in),
                in.real(),
                in.real(),
                in.real(),
                new Doppler(in.real(), in.constant(Doppler.Reference.class), in.real()),
                readGround(in),
                in.constant(Sensor.Background.class));
    }

    private static Ground readGround(Decoder in) {
        return switch (in.integer()) {
            case AUTO -> Ground.AUTO;
            case NONE -> Ground.NONE;
            case FLAT -> new Ground.Flat(in.real());
            default -> throw new IllegalArgumentException("an unknown kind of ground");
        };
    }

    private static List<PointField> readFields(Decoder in) {
        return in.list(from -> from.constant(PointField.class));
    }

    static void writeAttitude(Encoder out, Attitude attitude) {
        out.optional(attitude.z(), Encoder::real).optional(attitude.pitch(), Encoder::real);
        out.optional(attitude.roll(), Encoder::real);
        out.optional(attitude.velocity(), (to, v) -> to.real(v.x()).real(v.y()).real(v.z()));
    }

    static Attitude readAttitude(Decoder in) {
        return new Attitude(
                in.optional(Decoder::real),
                in.optional(Decoder::real),
                in.optional(Decoder::real),
                in.optional(from -> new Vec3(from.real(), from.real(), from.real())));
    }

    static void writeRows(Encoder out, PointRows rows) {
        if (rows.isSingle()) {
            out.flag(true).singles(rows.floats());
        } else {
            out.flag(false).reals(rows.doubles());
        }
        out.whole(rows.width()).list(rows.fields(), Encoder::constant);
    }

    static PointRows readRows(Decoder in) {
        return in.flag()
                ? PointRows.wrap(in.singles(), in.integer(), readFields(in))
                : PointRows.wrap(in.reals(), in.integer(), readFields(in));
    }
}
