package dev.ambit.evaluation.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a tracker's updates compare with the truth. Distances are in metres.
 *
 * @param gwd the Gaussian Wasserstein distance of matches, averaged over each object's scans and then over objects;
 *     null if nothing matched
 * @param coverage the share of counted appearances that had a match; null if none counted
 * @param idf1 the share of counted appearances and of tracks' scans that the best one-to-one pairing of ids gets right
 *     (Ristani and others, 2016); null if there were neither
 * @param falseTracksPerScan how many tracks had no match, as a mean over scans
 * @param falseTracks tracks that had no match in most of the scans in which they had detections
 * @param idSwitches how often an object was matched with another track than the time before
 * @param tracks how many were published in the scans that were scored
 * @param scans how many were scored
 * @param unscoredTimes how many times of the truth had no update
 */
public record Scores(
        Gospa gospa,
        @Nullable Double gwd,
        @Nullable Double coverage,
        @Nullable Double idf1,
        double falseTracksPerScan,
        int falseTracks,
        int idSwitches,
        int tracks,
        int scans,
        int unscoredTimes,
        List<OfObject> objects) {

    /**
     * The generalised optimal sub-pattern assignment metric (Rahmathullah, García-Fernández and Svensson, 2017) of
     * centres, with p = 1 and α = 2 so that its parts add up, as a mean over scans.
     */
    public record Gospa(double localisation, double missed, double spurious, double cutoff) {
        public double total() {
            return localisation + missed + spurious;
        }
    }

    /**
     * One true object.
     *
     * @param scans in how many it counted: those in which it was detected, from the third on
     * @param matched in how many of those it had a match
     * @param longestHeld in how many of those its commonest track was the match
     */
    public record OfObject(
            String id,
            int scans,
            int matched,
            int longestHeld,
            int idSwitches,
            @Nullable Double gwd) {}
}
