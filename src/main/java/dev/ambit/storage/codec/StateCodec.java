package dev.ambit.storage.codec;

import dev.ambit.filter.Belief;
import dev.ambit.filter.LocalBelief;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.NodeActivity;
import dev.ambit.tracking.NoiseEvidence;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.alignment.Alignment;
import dev.ambit.tracking.association.prior.ClutterMap;
import dev.ambit.tracking.events.Journeys;
import dev.ambit.tracking.time.OpenScan;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The binary form of a tracker's whole state: a snapshot. */
public final class StateCodec {
    /** Fewer tracks are not worth packing. */
    private static final int MANY_TRACKS = 8;

    private StateCodec() {}

    public static byte[] toBytes(TrackerState state) {
        // Each configuration is written once, the current one first, and the window refers to them by place.
        var places = new IdentityHashMap<Setup, Integer>();
        List<TrackerConfig> configs = new ArrayList<>();
        Function<Setup, Integer> place = setup -> {
            configs.add(setup.config());
            return configs.size() - 1;
        };
        places.computeIfAbsent(state.setup(), place);
        state.window().entries().forEach(entry -> places.computeIfAbsent(entry.setup(), place));

        var out = new Encoder(MemorySizes.of(state));
        out.list(configs, ConfigCodec::write);
        out.whole(state.version()).whole(state.epoch()).whole(state.nextTrackId());
        writeScene(out, state.window().base(), state.setup());
        AlignmentCodec.write(out, state.window().base().alignment());
        out.list(state.window().entries(), (to, entry) -> {
            to.whole(places.computeIfAbsent(entry.setup(), place)).real(entry.time());
            to.list(entry.scan().observations(), StateCodec::writeObservation);
            to.list(entry.receipts(), StateCodec::writeReceipt);
            writeScene(to, entry.scene(), entry.setup());
        });
        out.list(state.open(), StateCodec::writeOpenScan).list(state.activity(), StateCodec::writeActivity);
        out.list(state.sensors(), CleaningCodec::writeMemory);
        out.real(state.lastAccepted())
                .real(state.noise().scatter())
                .real(state.noise().freedom());
        EventCodec.writeJourneys(out, state.journeys());
        return out.optional(state.latest(), UpdateCodec::write).toBytes();
    }

    public static TrackerState read(Decoder in) {
        List<Setup> setups = in.list(from -> Setup.of(ConfigCodec.read(from)));
        return new TrackerState(
                setups.get(0),
                in.whole(),
                in.whole(),
                in.whole(),
                readWindow(in, setups),
                in.list(from -> new OpenScan(from.real(), from.real(), from.list(InputCodec::readBatch))),
                in.list(StateCodec::readActivity),
                in.since(
                        2,
                        from -> from.list(CleaningCodec::readMemory),
                        Collections.nCopies(setups.get(0).nodeIds().size(), SensorMemory.EMPTY)),
                in.real(),
                new NoiseEvidence(in.real(), in.real()),
                in.since(2, EventCodec::readJourneys, Journeys.NONE),
                in.optional(UpdateCodec::read));
    }

    /** Only the first scene's alignment is stored. The others follow from it and the scans, at little cost. */
    private static Window readWindow(Decoder in, List<Setup> setups) {
        Scene base = readScene(in, setups.get(0)).withAlignment(in.since(2, AlignmentCodec::read, Alignment.NONE));
        List<Window.Entry> entries = new ArrayList<>();
        Alignment alignment = base.alignment();
        for (Window.Entry entry : in.list(from -> readEntry(from, setups.get(from.integer())))) {
            alignment = entry.setup().aligner().after(alignment, entry.scan());
            entries.add(Window.Entry.of(
                    entry.setup(), entry.scan(), entry.receipts(), entry.scene().withAlignment(alignment)));
        }
        return new Window(base, entries);
    }

    private static Window.Entry readEntry(Decoder in, Setup setup) {
        var scan = new Scan(in.real(), in.list(StateCodec::readObservation));
        return Window.Entry.of(setup, scan, in.list(StateCodec::readReceipt), readScene(in, setup));
    }

    private static void writeOpenScan(Encoder out, OpenScan scan) {
        out.real(scan.time()).real(scan.deadline()).list(scan.batches(), InputCodec::writeBatch);
    }

    /** A scene's nodes are nearly always those of its configuration, and are then left out. */
    private static void writeScene(Encoder out, Scene scene, Setup setup) {
        List<String> otherNodes = scene.nodeIds().equals(setup.nodeIds()) ? null : scene.nodeIds();
        out.real(scene.time()).optional(otherNodes, (to, ids) -> to.list(ids, Encoder::text));
        out.value(scene.tracks(), StateCodec::writeTracks).whole(scene.dropped());
        out.list(
                scene.clutter(),
                (to, map) -> to.value(map.entries(), EstimateCodec::writeVector).real(map.scans()));
    }

    private static Scene readScene(Decoder in, Setup setup) {
        return new Scene(in.real(), in.flag() ? in.list(Decoder::text) : setup.nodeIds(), readTracks(in), in.integer())
                .withClutter(in.since(2, from -> from.list(StateCodec::readClutter), List.of()));
    }

    private static ClutterMap readClutter(Decoder in) {
        return new ClutterMap(EstimateCodec.readVector(in), in.real());
    }

    private static void writeTracks(Encoder out, List<Track> tracks) {
        if (tracks.size() < MANY_TRACKS) {
            out.flag(false).list(tracks, StateCodec::writeTrack);
        } else {
            Repeats.write(out.flag(true), new Encoder(2000L * tracks.size()).list(tracks, StateCodec::writeTrack));
        }
    }

    private static List<Track> readTracks(Decoder in) {
        Function<Decoder, List<Track>> tracks = from -> from.list(StateCodec::readTrack);
        return in.since(2, Decoder::flag, false) ? Repeats.read(in, tracks) : tracks.apply(in);
    }

    private static void writeTrack(Encoder out, Track track) {
        out.whole(track.id()).list(track.belief().nodes(), (to, node) -> {
            EstimateCodec.write(to, node.estimate());
            EstimateCodec.writeVector(to, node.memory());
        });
        LifeCodec.write(out, track.life());
    }

    private static Track readTrack(Decoder in) {
        long id = in.whole();
        var belief =
                new Belief(in.list(from -> new LocalBelief(EstimateCodec.read(from), EstimateCodec.readVector(from))));
        return new Track(id, belief, LifeCodec.read(in, belief));
    }

    private static void writeObservation(Encoder out, Observation observation) {
        Detections detections = observation.detections();
        FixedPoint.writePoints(
                out.whole(observation.node()),
                detections.points(),
                detections.marks().has(Mark.RETURNS));
        EstimateCodec.writeVector(out, detections.covariances());
        CleaningCodec.writeMarks(out, detections.marks());
        out.optional(observation.position(), Encoder::vec2).real(observation.heading());
        out.constant(observation.returns())
                .optional(observation.sight(), CleaningCodec::writeSight)
                .flag(observation.sifted());
    }

    private static Observation readObservation(Decoder in) {
        return new Observation(
                in.integer(),
                new Detections(
                        FixedPoint.readPoints(in),
                        EstimateCodec.readVector(in),
                        in.since(2, CleaningCodec::readMarks, Marks.NONE)),
                in.optional(Decoder::vec2),
                in.real(),
                in.constant(Returns.class),
                in.optionalSince(2, CleaningCodec::readSight),
                in.since(2, Decoder::flag, false),
                null);
    }

    public static void writeReceipt(Encoder out, Receipt receipt) {
        out.whole(receipt.sequence()).whole(receipt.epoch()).real(receipt.time());
        out.list(
                receipt.digests().entrySet(),
                (to, digest) -> to.text(digest.getKey()).whole(digest.getValue()));
    }

    public static Receipt readReceipt(Decoder in) {
        return new Receipt(in.whole(), in.whole(), in.real(), in.map(from -> Map.entry(from.text(), from.whole())));
    }

    public static void writeActivity(Encoder out, NodeActivity activity) {
        out.whole(activity.batches())
                .real(activity.lastTime())
                .real(activity.lastHeard())
                .real(activity.interval());
    }

    public static NodeActivity readActivity(Decoder in) {
        return new NodeActivity(in.whole(), in.real(), in.real(), in.real());
    }
}
