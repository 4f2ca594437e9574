package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.cloud.SensorLog.Source;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.SensorType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides which of a recording's topics or folders is which of a tracker's nodes. */
public final class SourceChoice {
    private final List<Source> usable;
    private final List<Node> sensors;
    private final Map<String, Node> chosen = new LinkedHashMap<>();

    private SourceChoice(SensorLog log, List<Node> sensors) {
        usable =
                log.sources().stream().filter(source -> source.sensor() != null).toList();
        this.sensors = sensors;
        if (usable.isEmpty()) {
            throw new Refusal(Reason.INVALID, log.lack());
        }
    }

    /** The sender's word comes first, then equal names, and then the only source that fits the only sensor. */
    static Map<String, Node> forTracker(SensorLog log, RecordingFile file, TrackerConfig config) {
        var choice = new SourceChoice(
                log, config.nodes().stream().filter(Node::isSensor).toList());
        RecordingOptions options = file.options();
        String only = options.node() != null ? options.node() : choice.onlySensor();
        for (String topic : options.topics()) {
            String[] parts = topic.split(":", 2);
            Source source = choice.source(parts[0]);
            choice.add(source, parts.length > 1 ? parts[1] : only != null ? only : source.node());
        }
        if (choice.chosen.isEmpty()) {
            choice.byName(options.node());
            if (choice.chosen.isEmpty()) {
                choice.byType(only);
            }
            choice.warnOfTheRest(file);
        }
        return choice.chosen;
    }

    /** The sources that the sender names, or else all, each with an id of its own for a tracker yet to be made. */
    public static Map<Source, String> forNewTracker(SensorLog log, RecordingOptions options) {
        var choice = new SourceChoice(log, List.of());
        Map<Source, String> ids = new LinkedHashMap<>();
        for (String topic : options.topics()) {
            String[] parts = topic.split(":", 2);
            Source source = choice.source(parts[0]);
            ids.put(source, parts.length > 1 ? parts[1] : Objects.requireNonNullElse(options.node(), source.node()));
        }
        if (ids.isEmpty()) {
            boolean named = options.node() != null && choice.usable.size() == 1;
            choice.usable.forEach(source -> ids.put(source, named ? options.node() : choice.distinctId(source)));
        }
        return ids;
    }

    /** Folders of one name in different places are told apart by their whole paths. */
    private String distinctId(Source source) {
        boolean shared = usable.stream()
                        .filter(other -> other.node().equals(source.node()))
                        .count()
                > 1;
        return shared ? Source.nodeFor(source.name()) : source.node();
    }

    private void byName(@Nullable String wanted) {
        for (Source source : usable) {
            String id = distinctId(source);
            if ((wanted == null || wanted.equals(id))
                    && sensors.stream().anyMatch(node -> node.id().equals(id))) {
                add(source, id);
            }
        }
    }

    private void byType(@Nullable String id) {
        SensorType type = id == null ? null : sensor(id).sensor().type();
        List<Source> fitting = usable.stream()
                .filter(source -> usable.size() == 1
                        || type == null
                        || (source.sensor() == SensorType.LASER) == (type == SensorType.LASER))
                .toList();
        if (id == null || fitting.size() != 1) {
            throw new Refusal(
                    Reason.INVALID,
                    "The file has points in " + names(usable) + ", and the tracker's sensors are " + ids()
                            + ". Say which is which, as with topic="
                            + Ids.quoted(usable.get(0).name()).replace("'", "")
                            + ":" + Objects.requireNonNullElse(id, "NODE") + ".");
        }
        add(fitting.get(0), id);
    }

    private void warnOfTheRest(RecordingFile file) {
        List<Source> rest = usable.stream()
                .filter(source -> !chosen.containsKey(source.name()))
                .toList();
        if (!rest.isEmpty()) {
            file.warn("The points in " + names(rest) + " belong to no node and were left out. To use them, give"
                    + " topic=NAME:NODE for each sensor.");
        }
    }

    private void add(Source source, String id) {
        Node node = sensor(id);
        if (chosen.containsValue(node) || chosen.put(source.name(), node) != null) {
            throw new Refusal(Reason.INVALID, "The parameter topic must give each source a node of its own, once.");
        }
    }

    private Source source(String name) {
        return usable.stream()
                .filter(source -> source.name().equals(name) || source.name().equals("/" + name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Reason.INVALID,
                        "The file has no points in " + Ids.quoted(name) + ". It has some in " + names(usable) + "."));
    }

    private Node sensor(String id) {
        return sensors.stream()
                .filter(node -> node.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Reason.INVALID,
                        "The tracker has no sensor " + Ids.quoted(id) + "; its sensors are " + ids() + "."));
    }

    private @Nullable String onlySensor() {
        return sensors.size() == 1 ? sensors.get(0).id() : null;
    }

    private String ids() {
        return Ids.listed(sensors.stream().map(Node::id).toList());
    }

    private static String names(List<Source> sources) {
        return Ids.listed(
                sources.stream().map(source -> Ids.quoted(source.name())).toList());
    }
}
