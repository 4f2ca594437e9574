package dev.ambit.filter;

import dev.ambit.math.Sym2;
import dev.ambit.math.Sym3;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;

/**
 * Reads and writes fixed-size values in an array. Scratch state lives in arrays, and the values pass through
 * registers, so the per-detection path allocates nothing.
 */
final class Cells {
    private Cells() {}

    static Vec2 vec2(double[] a, int at) {
        return new Vec2(a[at], a[at + 1]);
    }

    static Vec3 vec3(double[] a, int at) {
        return new Vec3(a[at], a[at + 1], a[at + 2]);
    }

    static Sym2 sym2(double[] a, int at) {
        return new Sym2(a[at], a[at + 1], a[at + 2]);
    }

    static Sym3 sym3(double[] a, int at) {
        return new Sym3(a[at], a[at + 1], a[at + 2], a[at + 3], a[at + 4], a[at + 5]);
    }

    static void put(double[] a, int at, Vec2 v) {
        a[at] = v.x();
        a[at + 1] = v.y();
    }

    static void put(double[] a, int at, Vec3 v) {
        a[at] = v.x();
        a[at + 1] = v.y();
        a[at + 2] = v.z();
    }

    static void put(double[] a, int at, Sym2 m) {
        a[at] = m.xx();
        a[at + 1] = m.xy();
        a[at + 2] = m.yy();
    }

    static void put(double[] a, int at, Sym3 m) {
        a[at] = m.xx();
        a[at + 1] = m.xy();
        a[at + 2] = m.yy();
        a[at + 3] = m.xz();
        a[at + 4] = m.yz();
        a[at + 5] = m.zz();
    }
}
