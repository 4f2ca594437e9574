package dev.ambit.storage.codec;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;

/** The binary form of an estimate and its parts. */
final class EstimateCodec {
    private EstimateCodec() {}

    static void write(Encoder out, Estimate estimate) {
        writeGaussian(out, estimate.kinematics());
        writeGaussian(out, estimate.extent());
    }

    static Estimate read(Decoder in) {
        return new Estimate(readGaussian(in), readGaussian(in));
    }

    static void writeGaussian(Encoder out, Gaussian gaussian) {
        writeVector(out, gaussian.mean());
        writeSymmetric(out, gaussian.covariance());
    }

    static Gaussian readGaussian(Decoder in) {
        return new Gaussian(readVector(in), readSymmetric(in));
    }

    static void writeVector(Encoder out, Vector vector) {
        out.reals(vector.view());
    }

    static Vector readVector(Decoder in) {
        double[] values = in.reals();
        return values.length == 0 ? Vector.EMPTY : Vector.of(values);
    }

    /** The lower triangle, by rows. */
    static void writeSymmetric(Encoder out, Symmetric matrix) {
        out.whole(matrix.size()).whole(Symmetric.packedLength(matrix.size()));
        for (int row = 0; row < matrix.size(); row++) {
            for (int column = 0; column <= row; column++) {
                out.real(matrix.get(row, column));
            }
        }
    }

    static Symmetric readSymmetric(Decoder in) {
        int size = in.integer();
        double[] packed = in.reals();
        if (size < 0 || size * (size + 1L) / 2 != packed.length) {
            throw new IllegalArgumentException(packed.length + " numbers for a symmetric matrix of size " + size);
        }
        return Symmetric.copyOf(packed, 0, size);
    }
}
