package dev.ambit.math;

/** A symmetric 3 × 3 matrix, by its lower triangle. */
public record Sym3(double xx, double xy, double yy, double xz, double yz, double zz) {
    public Sym3 plus(Sym3 o) {
        return new Sym3(xx + o.xx, xy + o.xy, yy + o.yy, xz + o.xz, yz + o.yz, zz + o.zz);
    }

    public Sym3 minus(Sym3 o) {
        return new Sym3(xx - o.xx, xy - o.xy, yy - o.yy, xz - o.xz, yz - o.yz, zz - o.zz);
    }

    public Sym3 times(double f) {
        return new Sym3(xx * f, xy * f, yy * f, xz * f, yz * f, zz * f);
    }

    public Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }

    /** B A Bᵀ for the matrix B with these rows. */
    public Sym3 between(Vec3 first, Vec3 second, Vec3 third) {
        Vec3 a = times(first);
        Vec3 b = times(second);
        return new Sym3(
                a.dot(first),
                a.dot(second),
                b.dot(second),
                a.dot(third),
                b.dot(third),
                times(third).dot(third));
    }

    /** By cofactors, which need one division and do not mind rows of very different scale. */
    public Sym3 inverse() {
        double cxx = yy * zz - yz * yz;
        double cxy = xz * yz - xy * zz;
        double cxz = xy * yz - xz * yy;
        double scale = 1 / (xx * cxx + xy * cxy + xz * cxz);
        return new Sym3(
                cxx * scale,
                cxy * scale,
                (xx * zz - xz * xz) * scale,
                cxz * scale,
                (xy * xz - xx * yz) * scale,
                (xx * yy - xy * xy) * scale);
    }
}
