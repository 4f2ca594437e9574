package dev.ambit.tracking.checks;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.Ids;
import dev.ambit.model.Links;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a configuration, and a change to one, must satisfy. Pointers are those of its JSON form. */
public final class ConfigCheck {
    private final TrackerConfig config;
    private final Violations violations = new Violations();
    private final Set<String> ids = new LinkedHashSet<>();

    private ConfigCheck(TrackerConfig config) {
        this.config = config;
    }

    public static void check(TrackerConfig config) {
        var check = new ConfigCheck(config);
        check.nodes();
        check.links();
        check.motion();
        check.prior();
        check.start();
        check.settings();
        check.surveillance();
        KindsCheck.check(config, check.violations);
        new PlaceCheck(check.violations).check(config);
        check.violations.refuseIfAny();
    }

    /** Refuses a change that the tracks so far could not follow. */
    public static void checkChange(TrackerConfig before, TrackerConfig after) {
        Map<String, Function<TrackerConfig, Object>> fixed = new LinkedHashMap<>();
        fixed.put("/algorithm", TrackerConfig::algorithm);
        fixed.put("/objects", TrackerConfig::objects);
        fixed.put("/shape", TrackerConfig::shape);
        fixed.put("/origin", config -> Optional.ofNullable(config.origin()));
        fixed.put("/motion/model", config -> config.motion().model());
        List<Violation> changed = fixed.entrySet().stream()
                .filter(field ->
                        !field.getValue().apply(before).equals(field.getValue().apply(after)))
                .map(field -> new Violation(field.getKey(), "cannot be changed"))
                .toList();
        if (!changed.isEmpty()) {
            String names = changed.stream()
                    .map(field -> field.pointer().substring(1).replace('/', '.'))
                    .collect(Collectors.joining(" and "));
            throw new Refusal(
                    Refusal.Reason.CONFLICT,
                    "A tracker's " + names + " cannot be changed. Delete it and create it again, or use another id.",
                    changed);
        }
    }

    private void nodes() {
        violations.require(config.nodes().stream().anyMatch(Node::isSensor), "/nodes", "must have at least one sensor");
        for (int i = 0; i < config.nodes().size(); i++) {
            node(config.nodes().get(i), "/nodes/" + i);
        }
    }

    private void node(Node node, String at) {
        if (!Ids.isValid(node.id())) {
            violations.add(at + "/id", Ids.quoted(node.id()) + " is not an id: use " + Ids.RULE);
        } else if (!ids.add(node.id())) {
            violations.add(at + "/id", Ids.quoted(node.id()) + " is the id of an earlier node: give each its own");
        }
        violations.detectionNoise(
                node.noise(), node.frame(), at + (node.frame() == Frame.POLAR ? "/polarNoise" : "/noise"));
        violations.coordinate(node.heading(), at + "/heading");
        violations.require(
                Math.abs(node.calibration().timeOffset()) <= ReportCheck.LARGEST_TIME,
                at + "/timeOffset",
                "must be a finite number of seconds within ±1e15");
        SensorCheck.node(node, at, violations);
        if (node.position() != null) {
            violations.point(node.position(), at + "/position");
        } else if (config.links() instanceof Links.InRange) {
            violations.add(at + "/position", "is needed for linkRange: give every node one, or list the links");
        }
        violations.require(
                node.frame() != Frame.GEODETIC || config.origin() != null,
                at + "/frame",
                "geodetic needs the tracker's origin: [longitude, latitude]");
        FieldOfView view = node.fieldOfView();
        if (view != null) {
            violations.require(view.range() > 0, at + "/fieldOfView/range", "must be above 0");
            // A full circle is often written as 6.3.
            violations.require(
                    view.width() > 0 && view.width() <= 7,
                    at + "/fieldOfView/width",
                    "must be above 0 and at most 2π; it is in radians, not degrees");
        }
    }

    private void links() {
        if (config.links() instanceof Links.InRange inRange) {
            violations.notNegative(inRange.range(), "/linkRange");
        } else if (config.links() instanceof Links.Listed listed) {
            for (int i = 0; i < listed.pairs().size(); i++) {
                Links.Pair pair = listed.pairs().get(i);
                linkEnd(pair.first(), i, 0);
                linkEnd(pair.second(), i, 1);
                if (pair.first().equals(pair.second())) {
                    violations.add(
                            "/links/" + i, "joins " + Ids.quoted(pair.first()) + " to itself: a link needs two nodes");
                }
            }
        }
    }

    private void linkEnd(String id, int link, int end) {
        if (!ids.contains(id)) {
            violations.add(
                    "/links/" + link + "/" + end,
                    "there is no node " + Ids.quoted(id) + "; the nodes are " + Ids.listed(List.copyOf(ids)));
        }
    }

    private void motion() {
        ProcessNoise noise = config.motion().noise();
        String at = "/motion/processNoise/";
        violations.positive(noise.interval(), at + "interval");
        violations.notNegative(noise.acceleration(), at + "acceleration");
        violations.notNegative(noise.turnRate(), at + "turnRate");
        violations.processNoise(noise.extent(), 3, at + "extent");
        if (noise.kinematics() != null) {
            violations.processNoise(noise.kinematics(), config.motion().model().dimension(), at + "kinematics");
        }
    }

    private void prior() {
        Estimate prior = config.prior();
        if (prior == null) {
            return;
        }
        violations.require(
                config.objects() == ObjectCount.ONE,
                "/prior",
                "describes one object: leave it out where objects is many, and give start hints");
        violations.covariance(
                prior.kinematics().covariance(), config.motion().model().dimension(), "/prior/kinematics/covariance");
        violations.require(
                Arrays.stream(prior.kinematics().mean().toArray()).allMatch(Violations::isCoordinate),
                "/prior/kinematics",
                "must hold finite numbers within ±1e9");
        violations.covariance(prior.extent().covariance(), 3, "/prior/extent/covariance");
        if (prior.extent().size() == 3) {
            violations.coordinate(prior.orientation(), "/prior/extent/orientation");
            lengths(prior.semiAxes(), "/prior/extent/semiAxes");
        }
    }

    private void start() {
        StartHints start = config.start();
        if (start.semiAxes() != null) {
            lengths(start.semiAxes(), "/start/semiAxes");
        }
        if (start.semiAxesVariance() != null) {
            violations.covariance(
                    Symmetric.diagonal(
                            start.semiAxesVariance().x(),
                            start.semiAxesVariance().y()),
                    2,
                    "/start/semiAxesVariance");
        }
        length(start.maxSpeed(), "/start/maxSpeed");
    }

    private void lengths(Vec2 lengths, String at) {
        length(lengths.x(), at + "/0");
        length(lengths.y(), at + "/1");
    }

    private void length(double length, String at) {
        violations.require(
                length >= 1e-9 && Violations.isCoordinate(length),
                at,
                "must be positive, between 1e-9 and 1e9, not " + length);
    }

    private void settings() {
        violations.covariance(Symmetric.of(config.multiplicativeNoise()), 2, "/multiplicativeNoise");
        violations.require(config.consensus().iterations() >= 1, "/consensus/iterations", "must be at least 1");
        length(config.minSemiAxis(), "/minSemiAxis");
        violations.notNegative(config.timing().maxWait(), "/timing/maxWait");
        violations.notNegative(config.timing().lateWindow(), "/timing/lateWindow");
        violations.positive(config.timing().maxGap(), "/timing/maxGap");
        if (config.origin() != null) {
            violations.place(
                    new Vec2(config.origin().longitude(), config.origin().latitude()), "/origin");
        }
    }

    private void surveillance() {
        Surveillance surveillance = config.surveillance();
        if (!surveillance.area().isEmpty()) {
            polygon(surveillance.area(), "/area");
        }
        for (int i = 0; i < surveillance.masks().size(); i++) {
            polygon(surveillance.masks().get(i), "/masks/" + i);
        }
        violations.notNegative(surveillance.minSpeed(), "/minSpeed");
        violations.notNegative(surveillance.maxCoast(), "/maxCoast");
        violations.require(surveillance.maxTracks() >= 1, "/maxTracks", "must be at least 1");
        if (config.objects() == ObjectCount.ONE) {
            String onlyMany = "applies only where objects is many";
            violations.require(surveillance.area().isEmpty(), "/area", onlyMany);
            violations.require(surveillance.masks().isEmpty(), "/masks", onlyMany);
            violations.require(surveillance.minSpeed() == 0, "/minSpeed", onlyMany);
        }
    }

    private void polygon(List<Vec2> corners, String at) {
        violations.require(corners.size() >= 3, at, "must have at least 3 corners");
        for (int i = 0; i < corners.size(); i++) {
            violations.point(corners.get(i), at + "/" + i);
        }
    }
}
