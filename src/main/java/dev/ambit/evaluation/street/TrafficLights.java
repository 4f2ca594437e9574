package dev.ambit.evaluation.street;

/**
 * The two roads have green in turn. The one along x has it until {@link #FIRST_RED}.
 *
 * @param firstRed how long that red lasts, in seconds; the later ones are {@link #USUAL_RED}
 */
record TrafficLights(double firstRed) {
    private static final double GREEN = 22;
    private static final double ALL_RED = 3;

    /** Walkers set out only in the first seconds of a green. */
    private static final double WALK = 10;

    static final double FIRST_RED = 12;
    static final double USUAL_RED = GREEN + 2 * ALL_RED;

    boolean letsDrive(int heading, double time) {
        return sinceGreen(heading, time) < GREEN;
    }

    boolean letsWalk(int heading, double time) {
        return sinceGreen(heading, time) < WALK;
    }

    private double sinceGreen(int heading, double time) {
        // The cycle stands still in the other road's green for as long as the first red is longer than usual.
        double held = Math.max(0, Math.min(firstRed - USUAL_RED, time - FIRST_RED - USUAL_RED / 2));
        double half = GREEN + ALL_RED;
        double cycles = (time - held - FIRST_RED + GREEN + heading % 2 * half) / (2 * half);
        return (cycles - Math.floor(cycles)) * 2 * half;
    }
}
