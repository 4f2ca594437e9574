package dev.ambit.evaluation.street;

/** Where a lidar aims its rays, in the order in which it fires them. Angles are in radians. */
public sealed interface BeamPattern {
    /** How many there are in a frame. */
    int rays();

    /** Writes each ray's unit vector in the sensor's frame, as x, y and z in turn. */
    void aim(long frame, float[] directions);

    /** All round, from 30° below the horizon to 4° above, as suits a mast. */
    static Spinning spinning(int beams, int columns) {
        return new Spinning(beams, columns, Math.toRadians(-30), Math.toRadians(4), 2 * Math.PI);
    }

    /**
     * A fan of beams that turns. They lie closer together towards the highest, and no two turns fire at quite the same
     * bearings.
     *
     * @param width the whole angle that it covers, about its x axis
     */
    record Spinning(int beams, int columns, double lowest, double highest, double width) implements BeamPattern {
        private static final double GOLDEN_RATIO = 0.6180339887498949;

        @Override
        public int rays() {
            return beams * columns;
        }

        @Override
        public void aim(long frame, float[] directions) {
            double[] up = new double[beams];
            double[] out = new double[beams];
            for (int beam = 0; beam < beams; beam++) {
                double down = 1 - beam / Math.max(1.0, beams - 1);
                double elevation = highest - (highest - lowest) * down * (1 + down) / 2;
                up[beam] = Math.sin(elevation);
                out[beam] = Math.cos(elevation);
            }
            double phase = (double) frame * GOLDEN_RATIO % 1;
            int next = 0;
            for (int column = 0; column < columns; column++) {
                double bearing = width * (0.5 - (column + phase) / columns);
                double cos = Math.cos(bearing);
                double sin = Math.sin(bearing);
                for (int beam = 0; beam < beams; beam++) {
                    directions[next++] = (float) (out[beam] * cos);
                    directions[next++] = (float) (out[beam] * sin);
                    directions[next++] = (float) up[beam];
                }
            }
        }
    }

    /**
     * One beam through two prisms that turn against each other. It fills a cone about the x axis with petals that never
     * repeat, most densely in the middle.
     *
     * @param width the cone's whole angle
     */
    record Rosette(int rays, double width) implements BeamPattern {
        /** Turns of each prism in a frame. */
        private static final double FIRST = 12.1573 * Math.PI;

        private static final double SECOND = -7.7741 * Math.E;

        @Override
        public void aim(long frame, float[] directions) {
            for (int ray = 0; ray < rays; ray++) {
                double turned = 2 * Math.PI * ((double) frame + (double) ray / rays);
                double bearing = width / 4 * (Math.cos(FIRST * turned) + Math.cos(SECOND * turned));
                double elevation = width / 4 * (Math.sin(FIRST * turned) + Math.sin(SECOND * turned));
                directions[3 * ray] = (float) (Math.cos(elevation) * Math.cos(bearing));
                directions[3 * ray + 1] = (float) (Math.cos(elevation) * Math.sin(bearing));
                directions[3 * ray + 2] = (float) Math.sin(elevation);
            }
        }
    }
}
