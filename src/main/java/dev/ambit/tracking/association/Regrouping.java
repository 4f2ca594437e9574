package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.association.Hearing.Claim;
import dev.ambit.tracking.association.Hearing.Verdict;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Merges tracks that are parts of one object, and splits one that is two. Within a scan the search cannot, since each
 * track predicts its own part so well. So each has a {@link Hearing}, and its {@link Wholeness} averages the verdicts.
 */
final class Regrouping {
    /** In typical lengths: parts of one object lie no further apart. */
    private static final double WIDEST_GAP = 1.2;

    private static final int MOST_NEIGHBOURS = 3;

    /** No filter stretches far, so a track starts its shape afresh if it is given this share of its detections, at this log ratio. */
    private static final double SIZEABLE = 0.2;

    private static final double OUTGROWN = 12;

    private final Explanation explanation;
    private final Search search;
    private final double widestGap;

    /** The tracks, by where their groups lay when the search ended. */
    private final HPRtree held = new HPRtree();

    /** For each track. */
    final Wholeness[] wholeness;

    final boolean[] merged;
    final boolean[] reshaped;

    /** The log density of its group as structure. */
    final double[] structure;

    /** All that a verdict on a track depends on: its group, the owners beside it, and theirs. */
    private record Setting(@Nullable Group own, List<Integer> neighbours, List<Group> theirs) {}

    Regrouping(Explanation explanation, Search search) {
        this.explanation = explanation;
        this.search = search;
        widestGap = WIDEST_GAP * explanation.catalogue.typical.length().mean();
        int count = explanation.tracks.size();
        wholeness = explanation.tracks.stream()
                .map(track -> track.evidence.wholeness())
                .toArray(Wholeness[]::new);
        merged = new boolean[count];
        reshaped = new boolean[count];
        structure = new double[count];
        for (int track = 0; track < count; track++) {
            Group group = explanation.groupOf(track);
            if (group != null) {
                held.insert(group.hull.envelope(0), track);
            }
        }
        held.build();
        hearAll();
    }

    /** Few verdicts change who has what, so all are reached side by side, and only those that a change touches again. */
    private void hearAll() {
        List<Setting> settings = explanation.forEachTrack(this::settingOf);
        List<Optional<Verdict>> verdicts = explanation.forEachTrack(track -> hear(track, settings.get(track)));
        boolean changed = false;
        for (int track = 0; track < settings.size(); track++) {
            Setting now = changed ? settingOf(track) : settings.get(track);
            Optional<Verdict> verdict = now.equals(settings.get(track)) ? verdicts.get(track) : hear(track, now);
            if (verdict.isPresent()) {
                carryOut(track, verdict.get());
                changed |= merged[track] || reshaped[track];
            }
        }
    }

    private Optional<Verdict> hear(int track, Setting setting) {
        return Optional.ofNullable(setting.own)
                .map(own -> new Hearing(explanation, track, setting.neighbours).verdict());
    }

    private Setting settingOf(int track) {
        Group own = explanation.groupOf(track);
        List<Integer> neighbours = own == null ? List.of() : nearest(track, own);
        return new Setting(
                own, neighbours, neighbours.stream().map(this::groupOf).toList());
    }

    /** Tracks come first, or a few strays would crowd them out. */
    private List<Integer> nearest(int track, Group own) {
        List<Integer> others = new ArrayList<>();
        held.query(own.hull.envelope(widestGap), item -> others.add((Integer) item));
        Stream<Integer> tracks = others.stream()
                .filter(other -> other != track && explanation.gap(other, own) <= widestGap)
                .sorted()
                .sorted(Comparator.comparingDouble(other -> explanation.gap(other, own)));
        Stream<Integer> unowned = Arrays.stream(search.neighbours(track))
                .filter(owner -> !explanation.isTrack(owner) && explanation.gap(owner, own) <= widestGap)
                .boxed();
        return Stream.concat(tracks, unowned).limit(MOST_NEIGHBOURS).toList();
    }

    private Group groupOf(int owner) {
        return Objects.requireNonNull(explanation.groupOf(owner));
    }

    private void carryOut(int track, Verdict fresh) {
        Claim asPart = fresh.asPart();
        double asPair = Math.max(fresh.cut().ratio(), fresh.abreast());
        Wholeness mean = wholeness[track].after(asPart.ratio(), asPart.overlap(), asPair, fresh.misshapen());
        wholeness[track] = mean;
        structure[track] = fresh.structure();
        if (mean.isAPart(explanation.tracks.get(track).track.isPublished()) && asPart.ratio() > 0) {
            bequeath(groupOf(track), asPart);
            explanation.give(track, null);
            merged[track] = true;
        } else if (mean.isMisshapen() && fresh.misshapen() > Math.max(0, asPair)) {
            wholeness[track] = mean.reshaped();
            reshaped[track] = true;
        } else if (mean.isAPair() && asPair > 0) {
            wholeness[track] = mean.divided();
            reshaped[track] = true;
            if (fresh.abreast() > fresh.cut().ratio()) {
                Vec2 heading =
                        Objects.requireNonNull(explanation.tracks.get(track).heading());
                divide(track, explanation.halved(groupOf(track), heading.rotated(0, 1)), List.of(Claim.NOBODY));
            } else {
                divide(track, fresh.cut().parts(), fresh.cut().heirs());
            }
        }
    }

    private void divide(int track, List<Group> parts, List<Claim> heirs) {
        explanation.give(track, parts.get(0));
        structure[track] = explanation.novelty(parts.get(0)).structure();
        for (int k = 1; k < parts.size(); k++) {
            bequeath(parts.get(k), heirs.get(k - 1));
        }
    }

    private void bequeath(Group part, Claim claim) {
        int heir = claim.owner();
        if (heir < 0) {
            explanation.release(part);
            return;
        }
        Group both = explanation.linkage.join(groupOf(heir), part);
        explanation.give(heir, both);
        if (part.tallies.points() > SIZEABLE * both.tallies.points()
                && explanation.tracks.get(heir).outgrown(both) > OUTGROWN) {
            wholeness[heir] = wholeness[heir].reshaped();
            structure[heir] = explanation.novelty(both).structure();
            reshaped[heir] = true;
        }
    }
}
