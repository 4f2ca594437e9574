package dev.ambit.model.sensor;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some {@link Mark}s, each with a value for every detection of a batch. A value that is not known is NaN. */
@SuppressWarnings("EnumOrdinal") // The places are never stored, and a map would cost each point a look-up.
public final class Marks {
    private static final Mark[] ALL = Mark.values();

    public static final Marks NONE = new Marks(new float[ALL.length][]);

    private final float[] @Nullable [] values;

    private Marks(float[] @Nullable [] values) {
        this.values = values;
    }

    /** Takes the array over without a copy, so the caller must not change it afterwards. */
    public Marks with(Mark mark, float[] column) {
        float[][] changed = values.clone();
        changed[mark.ordinal()] = column;
        return new Marks(changed);
    }

    public Marks without(Mark mark) {
        float[][] changed = values.clone();
        changed[mark.ordinal()] = null;
        return new Marks(changed);
    }

    public boolean has(Mark mark) {
        return values[mark.ordinal()] != null;
    }

    public List<Mark> present() {
        return Arrays.stream(ALL).filter(this::has).toList();
    }

    public double get(Mark mark, int detection) {
        float[] column = values[mark.ordinal()];
        return column == null ? Double.NaN : column[detection];
    }

    /** Of a mark that is present. */
    public FloatBuffer column(Mark mark) {
        return FloatBuffer.wrap(Objects.requireNonNull(values[mark.ordinal()])).asReadOnlyBuffer();
    }

    /** Those of the detections at these indices, in that order. */
    public Marks select(int[] indices) {
        Marks chosen = this;
        for (Mark mark : ALL) {
            float[] column = values[mark.ordinal()];
            if (column != null) {
                float[] part = new float[indices.length];
                for (int i = 0; i < part.length; i++) {
                    part[i] = column[indices[i]];
                }
                chosen = chosen.with(mark, part);
            }
        }
        return chosen;
    }

    public long bytes() {
        long bytes = 0;
        for (float[] column : values) {
            bytes += column == null ? 0 : (long) Float.BYTES * column.length;
        }
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Marks marks && Arrays.deepEquals(values, marks.values);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values);
    }

    @Override
    public String toString() {
        return present().toString();
    }
}
