package dev.ambit.runtime.cluster;

import dev.ambit.model.Refusal;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.TrackerView;
import dev.ambit.storage.codec.AlignmentCodec;
import dev.ambit.storage.codec.CleaningCodec;
import dev.ambit.storage.codec.ConfigCodec;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.SampleCodec;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.storage.codec.UpdateCodec;
import java.util.Map;

/** The binary form of what replicas send each other. Releases meet in a rolling upgrade, so tags never change. */
public final class Wire {
    private Wire() {}

    public static byte[] toBytes(ClusterMessage message) {
        var out = new Encoder(
                message instanceof Request request ? request.command().bytes() : Command.OVERHEAD);
        if (message instanceof Request request) {
            out.text("request").text(request.tracker()).text(request.origin()).whole(request.call());
            writeCommand(out, request.command());
        } else if (message instanceof ClusterMessage.Answer answer) {
            out.text("answer").whole(answer.call()).value(answer.reply(), Wire::writeReply);
        } else if (message instanceof ClusterMessage.Published published) {
            out.text("published")
                    .text(published.tracker())
                    .whole(published.serial())
                    .whole(published.term());
            UpdateCodec.write(out, published.update());
        } else if (message instanceof ClusterMessage.Deleted deleted) {
            out.text("deleted").text(deleted.tracker()).whole(deleted.serial());
        }
        return out.toBytes();
    }

    static ClusterMessage fromBytes(byte[] bytes) {
        return Decoder.read(bytes, in -> switch (in.text()) {
            case "request" -> new Request(in.text(), in.text(), in.whole(), readCommand(in));
            case "answer" -> new ClusterMessage.Answer(in.whole(), readReply(in));
            case "published" -> new ClusterMessage.Published(in.text(), in.whole(), in.whole(), UpdateCodec.read(in));
            case "deleted" -> new ClusterMessage.Deleted(in.text(), in.whole());
            default -> throw new IllegalArgumentException("an unknown kind of message");
        });
    }

    private static void writeCommand(Encoder out, Command command) {
        if (command instanceof Command.Put put) {
            out.text("put").value(put.config(), ConfigCodec::write).list(put.ifMatch(), Encoder::text);
        } else if (command instanceof Command.Scans scans) {
            out.text("scans").list(scans.reports(), InputCodec::writeReport).flag(scans.checkOnly());
        } else if (command instanceof Command.Part part) {
            out.text("part").real(part.time()).value(part.batch(), InputCodec::writeBatch);
        } else if (command instanceof Command.Watch watch) {
            out.text("watch").whole(watch.serial()).whole(watch.sequence());
        } else {
            out.constant((Command.Plain) command);
        }
    }

    private static Command readCommand(Decoder in) {
        String tag = in.text();
        return switch (tag) {
            case "put" -> new Command.Put(ConfigCodec.read(in), in.list(Decoder::text));
            case "scans" -> new Command.Scans(in.list(InputCodec::readReport), in.flag());
            case "part" -> new Command.Part(in.real(), InputCodec.readBatch(in));
            case "watch" -> new Command.Watch(in.whole(), in.whole());
            default -> Command.Plain.valueOf(tag);
        };
    }

    private static void writeReply(Encoder out, Reply reply) {
        if (reply instanceof Reply.Refused refused) {
            Refusal refusal = refused.refusal();
            out.text("refused").constant(refusal.reason()).text(refusal.detail());
            out.list(
                    refusal.violations(),
                    (to, violation) -> to.text(violation.pointer()).text(violation.detail()));
        } else if (reply instanceof Reply.Viewed viewed) {
            out.text("viewed").value(viewed.view(), Wire::writeView).flag(viewed.created());
        } else if (reply instanceof Reply.Answers answers) {
            out.text("answers").whole(answers.serial()).list(answers.sequences(), Encoder::whole);
            out.list(answers.updates(), UpdateCodec::write);
        } else if (reply instanceof Reply.Head head) {
            out.text("head").value(head, Wire::writeHead);
        } else if (reply instanceof Reply.Watched watched) {
            out.text("watched").whole(watched.term()).value(watched.head(), Wire::writeHead);
        } else if (reply instanceof Reply.Backgrounds backgrounds) {
            out.text("backgrounds").bytes(SampleCodec.toBytes(backgrounds.samples()));
        } else if (reply instanceof Reply.Located located) {
            out.text("located").text(located.address());
        } else {
            out.constant((Reply.Plain) reply);
        }
    }

    private static Reply readReply(Decoder in) {
        String tag = in.text();
        return switch (tag) {
            case "refused" ->
                new Reply.Refused(new Refusal(
                        in.constant(Refusal.Reason.class),
                        in.text(),
                        in.list(from -> new Refusal.Violation(from.text(), from.text()))));
            case "viewed" -> new Reply.Viewed(readView(in), in.flag());
            case "answers" -> new Reply.Answers(in.whole(), in.list(Decoder::whole), in.list(UpdateCodec::read));
            case "head" -> readHead(in);
            case "watched" -> new Reply.Watched(in.whole(), readHead(in));
            case "backgrounds" -> new Reply.Backgrounds(SampleCodec.fromBytes(in.bytes()));
            case "located" -> new Reply.Located(in.text());
            default -> Reply.Plain.valueOf(tag);
        };
    }

    private static void writeHead(Encoder out, Reply.Head head) {
        out.whole(head.serial()).whole(head.sequence()).optional(head.latest(), UpdateCodec::write);
    }

    private static Reply.Head readHead(Decoder in) {
        return new Reply.Head(in.whole(), in.whole(), in.optional(UpdateCodec::read));
    }

    private static void writeView(Encoder out, TrackerView view) {
        out.text(view.id()).value(view.config(), ConfigCodec::write).text(view.tag());
        out.whole(view.sequence()).optional(view.time(), Encoder::real);
        out.whole(view.tracks()).whole(view.tentativeTracks()).whole(view.droppedTracks());
        out.whole(view.openScans()).list(view.nodes(), Wire::writeNode).list(view.warnings(), Encoder::text);
    }

    private static TrackerView readView(Decoder in) {
        return new TrackerView(
                in.text(),
                ConfigCodec.read(in),
                in.text(),
                in.whole(),
                in.optional(Decoder::real),
                in.integer(),
                in.integer(),
                in.integer(),
                in.integer(),
                in.list(Wire::readNode),
                in.list(Decoder::text));
    }

    private static void writeNode(Encoder out, TrackerView.NodeView node) {
        out.text(node.id()).value(node.activity(), StateCodec::writeActivity);
        out.list(
                node.refusals().entrySet(),
                (to, count) -> to.constant(count.getKey()).whole(count.getValue()));
        out.optional(node.points(), CleaningCodec::writeCounts).optional(node.alignment(), AlignmentCodec::writeNode);
    }

    private static TrackerView.NodeView readNode(Decoder in) {
        return new TrackerView.NodeView(
                in.text(),
                StateCodec.readActivity(in),
                in.map(from -> Map.entry(from.constant(Refusal.Reason.class), from.whole())),
                in.optional(CleaningCodec::readCounts),
                in.optional(AlignmentCodec::readNode));
    }
}
