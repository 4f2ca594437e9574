package dev.ambit.storage.codec;

import dev.ambit.math.Vec3;
import dev.ambit.model.sensor.Cleaned;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.model.sensor.Sight;
import dev.ambit.sensing.Background;
import dev.ambit.sensing.Occupancy;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.sensing.SensorPose;
import java.util.List;
import java.util.Map;

/** The binary form of what cleaning leaves of a batch, and of what it remembers of a sensor. */
public final class CleaningCodec {
    private static final long AXIS = (1L << Occupancy.AXIS_BITS) - 1;

    private CleaningCodec() {}

    static void write(Encoder out, Cleaned cleaned) {
        out.whole(cleaned.digest()).value(cleaned.marks(), CleaningCodec::writeMarks);
        out.optional(cleaned.sight(), CleaningCodec::writeSight).value(cleaned.counts(), CleaningCodec::writeCounts);
    }

    static Cleaned read(Decoder in) {
        return new Cleaned(in.whole(), readMarks(in), in.optional(CleaningCodec::readSight), readCounts(in));
    }

    static void writeMarks(Encoder out, Marks marks) {
        out.list(marks.present(), (to, mark) -> FixedPoint.writeSingles(to.constant(mark), marks.column(mark)));
    }

    static Marks readMarks(Decoder in) {
        Marks marks = Marks.NONE;
        for (Map.Entry<Mark, float[]> column :
                in.list(from -> Map.entry(from.constant(Mark.class), FixedPoint.readSingles(from)))) {
            marks = marks.with(column.getKey(), column.getValue());
        }
        return marks;
    }

    /** Most bearings are much like the one before. */
    static void writeSight(Encoder out, Sight sight) {
        short[] table = sight.table();
        var steps = new Encoder(sight.bytes());
        for (int at = 0; at < table.length; at++) {
            steps.whole(FixedPoint.zigzag((long) table[at] - before(table, at)));
        }
        Huffman.write(out, steps);
        Sight.Beams beams = sight.beams();
        out.real(beams.z())
                .real(beams.lowest())
                .real(beams.highest())
                .real(beams.spacing())
                .real(sight.turn());
    }

    static Sight readSight(Decoder in) {
        return new Sight(
                Huffman.read(in, CleaningCodec::readTable),
                new Sight.Beams(in.real(), in.real(), in.real(), in.real()),
                in.real());
    }

    private static short[] readTable(Decoder in) {
        short[] table = new short[Sight.BEARINGS * Sight.STRIDE];
        for (int at = 0; at < table.length; at++) {
            table[at] = (short) (before(table, at) + FixedPoint.unzigzag(in.whole()));
        }
        return table;
    }

    private static short before(short[] table, int at) {
        return at < Sight.STRIDE ? 0 : table[at - Sight.STRIDE];
    }

    public static void writeCounts(Encoder out, PointCounts counts) {
        out.whole(counts.received())
                .whole(counts.ground())
                .whole(counts.background())
                .whole(counts.foreground())
                .real(counts.tilt());
    }

    public static PointCounts readCounts(Decoder in) {
        return new PointCounts(in.integer(), in.integer(), in.integer(), in.integer(), in.real());
    }

    static void writeMemory(Encoder out, SensorMemory memory) {
        out.optional(memory.pose(), CleaningCodec::writePose).optional(memory.counts(), CleaningCodec::writeCounts);
        out.optional(memory.background(), CleaningCodec::writeBackground)
                .value(memory.carrier(), CleaningCodec::writeOccupancy);
    }

    static SensorMemory readMemory(Decoder in) {
        return new SensorMemory(
                in.optional(CleaningCodec::readPose),
                in.optional(CleaningCodec::readCounts),
                in.optional(CleaningCodec::readBackground),
                readOccupancy(in));
    }

    private static void writePose(Encoder out, SensorPose pose) {
        out.real(pose.time()).optional(pose.position(), Encoder::vec2).real(pose.z());
        out.real(pose.heading()).real(pose.pitch()).real(pose.roll());
    }

    private static SensorPose readPose(Decoder in) {
        return new SensorPose(in.real(), in.optional(Decoder::vec2), in.real(), in.real(), in.real(), in.real());
    }

    private static void writeBackground(Encoder out, Background background) {
        Vec3 origin = background.origin();
        out.value(background.anchor(), CleaningCodec::writePose)
                .real(origin.x())
                .real(origin.y())
                .real(origin.z());
        out.value(background.occupancy(), CleaningCodec::writeOccupancy).real(background.lastRound());
    }

    private static Background readBackground(Decoder in) {
        return new Background(
                readPose(in), new Vec3(in.real(), in.real(), in.real()), readOccupancy(in), in.real(), List.of());
    }

    private static void writeOccupancy(Encoder out, Occupancy occupancy) {
        Huffman.write(out, new Encoder(8L * occupancy.size()).value(occupancy, CleaningCodec::writeVoxels));
    }

    private static Occupancy readOccupancy(Decoder in) {
        return Huffman.read(in, CleaningCodec::readVoxels);
    }

    /** A voxel mostly lies near the one before, and has its hits, so only what differs takes room. */
    private static void writeVoxels(Encoder out, Occupancy occupancy) {
        out.whole(occupancy.size());
        long lastKey = 0;
        int lastHits = 0;
        for (int number = 0; number < occupancy.size(); number++) {
            long key = occupancy.key(number);
            int hits = Float.floatToIntBits(occupancy.hitsAt(number));
            for (int shift = 0; shift < 3 * Occupancy.AXIS_BITS; shift += Occupancy.AXIS_BITS) {
                out.whole(FixedPoint.zigzag(((key >>> shift) & AXIS) - ((lastKey >>> shift) & AXIS)));
            }
            out.whole(hits ^ lastHits);
            lastKey = key;
            lastHits = hits;
        }
        out.whole(occupancy.rounds());
    }

    private static Occupancy readVoxels(Decoder in) {
        long[] keys = new long[in.count(4)];
        float[] hits = new float[keys.length];
        long key = 0;
        int bits = 0;
        for (int number = 0; number < keys.length; number++) {
            for (int shift = 0; shift < 3 * Occupancy.AXIS_BITS; shift += Occupancy.AXIS_BITS) {
                key += FixedPoint.unzigzag(in.whole()) << shift;
            }
            bits ^= in.integer();
            keys[number] = key;
            hits[number] = Float.intBitsToFloat(bits);
        }
        return Occupancy.of(keys, hits, in.integer());
    }
}
