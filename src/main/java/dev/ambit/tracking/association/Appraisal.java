package dev.ambit.tracking.association;

import dev.ambit.filter.Filter;
import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.association.course.Grain;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.ClutterMap;
import dev.ambit.tracking.association.prior.Region;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Presence;
import dev.ambit.tracking.evidence.Stature;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kind and height of a tracker's one object, judged as those of many are. All detections are the object's. */
public final class Appraisal {
    private final TrackerConfig config;
    private final Catalogue catalogue;
    private final Region region;
    private final Classifier classifier;

    public Appraisal(TrackerConfig config, Filter filter) {
        this.config = config;
        catalogue = new Catalogue(config, filter);
        region = new Region(config.surveillance());
        classifier = new Classifier(catalogue);
    }

    /** Whether a tracker's object has anything to appraise. */
    public static boolean appliesTo(TrackerConfig config) {
        return config.kinds() != null
                || config.nodes().stream().anyMatch(node -> !node.sensor().isPlain());
    }

    /** The filter of the kind that the evidence names, or of the commonest kind before there is any. */
    public Filter filter(@Nullable Evidence evidence) {
        return (evidence == null
                        ? catalogue.typical
                        : catalogue.profile(evidence.identity().filter()))
                .filter();
    }

    /** The evidence with one more scan. A new track has no earlier evidence and no prediction. */
    public Evidence after(@Nullable Evidence before, Scan scan, @Nullable Estimate predicted) {
        Identity identity = before == null ? Identity.UNKNOWN : before.identity();
        Stature stature = before == null ? null : before.stature();
        List<Vantage> vantages = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        for (Observation seen : scan.observations()) {
            var vantage = new Deskewing(seen, List.of(), catalogue)
                    .vantage(vantages.size(), config.nodes().get(seen.node()), region, catalogue);
            vantages.add(vantage);
            Segmentation.cut(
                    vantage,
                    new BoxIndex(1),
                    new double[0],
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    segments);
        }
        if (!segments.isEmpty()) {
            Group group = new Linkage(catalogue).of(segments);
            List<ClutterMap> none = Collections.nCopies(config.nodes().size(), ClutterMap.EMPTY);
            Novelty novelty = Novelty.of(
                    group,
                    List.of(),
                    catalogue,
                    new ClutterDensity(vantages, segments, none, List.of(), catalogue),
                    new Grain(List.of(), 1));
            identity = classifier.after(identity, group, novelty, Double.NaN, predicted, false, 0);
            stature = new OwnDetections(group).stature(stature, novelty);
        }
        var presence = new Presence(Double.POSITIVE_INFINITY, 0, segments.isEmpty() ? 1 : 0, 0);
        return new Evidence(
                presence, Vector.EMPTY, identity, Mobility.starting(0, Vec2.ZERO, 0), stature, Wholeness.UNKNOWN);
    }
}
