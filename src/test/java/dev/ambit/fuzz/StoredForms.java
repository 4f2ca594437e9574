package dev.ambit.fuzz;

import dev.ambit.formats.json.ScanReader;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.cluster.ClusterMessage;
import dev.ambit.runtime.cluster.Inbound;
import dev.ambit.runtime.cluster.Request;
import dev.ambit.runtime.cluster.Wire;
import dev.ambit.storage.Samples;
import dev.ambit.storage.StorageException;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import dev.ambit.storage.codec.EventCodec;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.SampleCodec;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The binary forms of the database and the cluster. Bytes that are none of them must be reported as damage. */
final class StoredForms {
    private static final TrackEvent EVENT =
            new TrackEvent(TrackEvent.Type.CROSS, 1.5, 7, "car", "gate", 8, TrackEvent.Side.LEFT, 2.0, List.of("bay"));

    private StoredForms() {}

    static List<Parser> all() {
        return List.of(
                form("state", StateCodec::read, feed -> StateCodec.toBytes(feed.state())),
                form(
                        "journal",
                        InputCodec::read,
                        feed -> InputCodec.toBytes(
                                new Input.Configure(feed.state().config()))),
                form("journal", InputCodec::read, feed -> InputCodec.toBytes(new Input.PostScan(rawScan(), 0))),
                form(
                        "journal",
                        in -> List.of(StateCodec.readReceipt(in), UpdateCodec.read(in)),
                        StoredForms::receiptAndUpdate),
                form(
                        "journal",
                        EventCodec::read,
                        feed -> new Encoder(0).value(EVENT, EventCodec::write).toBytes()),
                parser(
                        "journal",
                        SampleCodec::fromBytes,
                        feed -> SampleCodec.toBytes(feed.state().latest().detections())),
                parser(
                        "cluster",
                        Inbound::read,
                        feed -> Wire.toBytes(
                                new Request("t", "here", 1, new Command.Scans(List.of(rawScan()), false)))),
                parser(
                        "cluster",
                        Inbound::read,
                        feed -> Wire.toBytes(new ClusterMessage.Answer(
                                1,
                                new Reply.Watched(
                                        2, new Reply.Head(3, 4, feed.state().latest()))))));
    }

    private static Parser form(String format, Function<Decoder, ?> codec, Function<Feed, byte[]> seed) {
        return parser(format, bytes -> Decoder.read(bytes, codec), seed);
    }

    private static Parser parser(String format, Consumer<byte[]> reader, Function<Feed, byte[]> seed) {
        Parser.Reading reading = bytes -> {
            try {
                reader.accept(bytes);
            } catch (StorageException e) {
                throw e.isDamage() ? e.refusal() : e;
            }
        };
        return new Parser(
                format,
                reading,
                () -> Stream.of(site(), fed(Samples.configs().get("full"), Convoy.scans(0, 3)))
                        .map(seed)
                        .toList());
    }

    private static byte[] receiptAndUpdate(Feed feed) {
        Step step =
                feed.apply(new Input.PostScan(new Report(feed.state().latest().time() + 1, List.of()), 0));
        return new Encoder(0)
                .value(step.receipts().get(0), StateCodec::writeReceipt)
                .value(step.updates().get(0), UpdateCodec::write)
                .toBytes();
    }

    private static Feed site() {
        return fed(
                Parser.config(JsonParsers.SITE),
                IntStream.range(0, 4)
                        .mapToObj(scan -> new Report(
                                scan,
                                List.of(
                                        Convoy.batch(scan, "a", 8),
                                        rawScan().batches().get(2))))
                        .toList());
    }

    private static Report rawScan() {
        return ScanReader.scan(new ByteArrayInputStream(Parser.json(JsonParsers.SCAN)), 100, size -> {});
    }

    private static Feed fed(TrackerConfig config, List<Report> scans) {
        var feed = new Feed(config);
        scans.forEach(feed::scan);
        return feed;
    }
}
