package dev.ambit.tracking.association.view;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.association.summary.Tallies;

/**
 * A few places, and how surely a scanner's rays went through them. A scan may ask about a million. A place's bearing is a
 * long chain of arithmetic, which the processor overlaps with the next only if no answer is read in between.
 */
final class Soundings {
    private final Vantage scanner;
    private final Tallies tallies;
    private final double[] east;
    private final double[] north;
    private final int[] bearings;
    private final int[] questions;
    private int size;

    Soundings(Vantage scanner, Tallies tallies, int capacity) {
        this.scanner = scanner;
        this.tallies = tallies;
        east = new double[capacity];
        north = new double[capacity];
        bearings = new int[capacity];
        questions = new int[capacity];
    }

    /** Several places may answer one question. */
    void add(int question, Vec2 place) {
        questions[size] = question;
        east[size] = place.x();
        north[size++] = place.y();
    }

    /** Raises each question's answer to the clearness of its places, and forgets them. */
    void take(double[] answers) {
        for (int k = 0; k < size; k++) {
            bearings[k] = scanner.bearingInSight(east[k], north[k]);
        }
        for (int k = 0; k < size; k++) {
            double clear = scanner.clearness(east[k], north[k], bearings[k], tallies);
            answers[questions[k]] = Math.max(answers[questions[k]], clear);
        }
        size = 0;
    }
}
