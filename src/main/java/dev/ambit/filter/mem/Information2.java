package dev.ambit.filter.mem;

/** A 2 × 2 information matrix Ω with its vector, changed in place. The vector is held about a centre c, as q − Ω c. */
final class Information2 {
    static final int LENGTH = 5;

    double xx, xy, yy;
    double x, y;

    void clear() {
        xx = xy = yy = x = y = 0;
    }

    /** Adds R⁻¹ and R⁻¹ r, for a residual r from the centre. */
    void addMeasurement(double rx, double ry, double rxx, double rxy, double ryy) {
        double scale = 1 / (rxx * ryy - rxy * rxy);
        xx += ryy * scale;
        xy -= rxy * scale;
        yy += rxx * scale;
        x += (ryy * rx - rxy * ry) * scale;
        y += (rxx * ry - rxy * rx) * scale;
    }

    void add(Information2 other, double weight) {
        xx += weight * other.xx;
        xy += weight * other.xy;
        yy += weight * other.yy;
        x += weight * other.x;
        y += weight * other.y;
    }

    /** Becomes another, turned counter-clockwise. */
    void setRotated(Information2 other, double cos, double sin) {
        double twist = 2 * cos * sin * other.xy;
        xx = cos * cos * other.xx + sin * sin * other.yy - twist;
        xy = cos * sin * (other.xx - other.yy) + (cos * cos - sin * sin) * other.xy;
        yy = sin * sin * other.xx + cos * cos * other.yy + twist;
        x = cos * other.x - sin * other.y;
        y = sin * other.x + cos * other.y;
    }

    void recentre(PositionMoments from, PositionMoments to) {
        double dx = from.x - to.x;
        double dy = from.y - to.y;
        x += xx * dx + xy * dy;
        y += xy * dx + yy * dy;
    }

    /** Gives Ω⁻¹ and the mean, and moves the centre to that mean. */
    void solve(PositionMoments centre, PositionMoments into) {
        double scale = 1 / (xx * yy - xy * xy);
        into.x = centre.x + (yy * x - xy * y) * scale;
        into.y = centre.y + (xx * y - xy * x) * scale;
        into.xx = yy * scale;
        into.xy = -xy * scale;
        into.yy = xx * scale;
        x = y = 0;
    }

    void read(double[] row, int matrix, int vector) {
        xx = row[matrix];
        xy = row[matrix + 1];
        yy = row[matrix + 2];
        x = row[vector];
        y = row[vector + 1];
    }

    void addTo(double[] row, int matrix, int vector) {
        row[matrix] += xx;
        row[matrix + 1] += xy;
        row[matrix + 2] += yy;
        row[vector] += x;
        row[vector + 1] += y;
    }
}
