package dev.ambit.tracking.association.summary;

/**
 * The log density of finding a segment where it is, given its nearest neighbour in the same thing.
 *
 * @param tight for structure, which goes on only across small gaps
 * @param loose for an object, which may have a gap anywhere within its box, if it is of the typical size
 * @param leaps how many of the gaps are expected to be of that sort
 */
public record Link(double tight, double loose, double leaps) {
    public static final Link NONE = new Link(0, 0, 0);

    public Link plus(Link other) {
        return new Link(tight + other.tight, loose + other.loose, leaps + other.leaps);
    }

    public double lead() {
        return loose - tight;
    }

    /** For an object of this many times the typical area, over which each leap is spread. */
    public double within(double areas) {
        return loose - leaps * Math.log(Math.max(1, areas));
    }
}
