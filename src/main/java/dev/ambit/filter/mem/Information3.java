package dev.ambit.filter.mem;

/** A 3 × 3 information matrix Ω with its vector, changed in place. The vector is held about a centre c, as q − Ω c. */
final class Information3 {
    static final int LENGTH = 9;

    double w00, w01, w11, w02, w12, w22;
    double q0, q1, q2;

    void clear() {
        w00 = w01 = w11 = w02 = w12 = w22 = q0 = q1 = q2 = 0;
    }

    /** Adds R⁻¹ and R⁻¹ e. Cofactors need one division, and do not mind rows of very different scale. */
    void addMeasurement(
            double e0, double e1, double e2, double r00, double r01, double r11, double r02, double r12, double r22) {
        double a00 = r11 * r22 - r12 * r12;
        double a01 = r02 * r12 - r01 * r22;
        double a11 = r00 * r22 - r02 * r02;
        double a02 = r01 * r12 - r02 * r11;
        double a12 = r01 * r02 - r00 * r12;
        double a22 = r00 * r11 - r01 * r01;
        double scale = 1 / (r00 * a00 + r01 * a01 + r02 * a02);
        w00 += a00 * scale;
        w01 += a01 * scale;
        w11 += a11 * scale;
        w02 += a02 * scale;
        w12 += a12 * scale;
        w22 += a22 * scale;
        q0 += (a00 * e0 + a01 * e1 + a02 * e2) * scale;
        q1 += (a01 * e0 + a11 * e1 + a12 * e2) * scale;
        q2 += (a02 * e0 + a12 * e1 + a22 * e2) * scale;
    }

    void add(Information3 other, double weight) {
        w00 += weight * other.w00;
        w01 += weight * other.w01;
        w11 += weight * other.w11;
        w02 += weight * other.w02;
        w12 += weight * other.w12;
        w22 += weight * other.w22;
        q0 += weight * other.q0;
        q1 += weight * other.q1;
        q2 += weight * other.q2;
    }

    void recentre(ExtentMoments from, ExtentMoments to) {
        double d0 = from.angle - to.angle;
        double d1 = from.l1 - to.l1;
        double d2 = from.l2 - to.l2;
        q0 += w00 * d0 + w01 * d1 + w02 * d2;
        q1 += w01 * d0 + w11 * d1 + w12 * d2;
        q2 += w02 * d0 + w12 * d1 + w22 * d2;
    }

    /** Gives Ω⁻¹ and the mean, and moves the centre to that mean. */
    void solve(ExtentMoments centre, ExtentMoments into) {
        double a00 = w11 * w22 - w12 * w12;
        double a01 = w02 * w12 - w01 * w22;
        double a11 = w00 * w22 - w02 * w02;
        double a02 = w01 * w12 - w02 * w11;
        double a12 = w01 * w02 - w00 * w12;
        double a22 = w00 * w11 - w01 * w01;
        double scale = 1 / (w00 * a00 + w01 * a01 + w02 * a02);
        into.angle = centre.angle + (a00 * q0 + a01 * q1 + a02 * q2) * scale;
        into.l1 = centre.l1 + (a01 * q0 + a11 * q1 + a12 * q2) * scale;
        into.l2 = centre.l2 + (a02 * q0 + a12 * q1 + a22 * q2) * scale;
        into.c00 = a00 * scale;
        into.c01 = a01 * scale;
        into.c11 = a11 * scale;
        into.c02 = a02 * scale;
        into.c12 = a12 * scale;
        into.c22 = a22 * scale;
        q0 = q1 = q2 = 0;
    }

    void read(double[] row, int at) {
        w00 = row[at];
        w01 = row[at + 1];
        w11 = row[at + 2];
        w02 = row[at + 3];
        w12 = row[at + 4];
        w22 = row[at + 5];
        q0 = row[at + 6];
        q1 = row[at + 7];
        q2 = row[at + 8];
    }

    void addTo(double[] row, int at) {
        row[at] += w00;
        row[at + 1] += w01;
        row[at + 2] += w11;
        row[at + 3] += w02;
        row[at + 4] += w12;
        row[at + 5] += w22;
        row[at + 6] += q0;
        row[at + 7] += q1;
        row[at + 8] += q2;
    }
}
