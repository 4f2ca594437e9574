package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Method;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;

/** How a series is drawn and named. The colours are Okabe and Ito's, which readers of any colour vision tell apart. */
record Pen(String name, Color colour, Style style) {
    static final Color BLACK = new Color(0x222222);
    static final Color GREY = new Color(0x999999);
    static final Color ORANGE = new Color(0xE69F00);
    static final Color SKY = new Color(0x56B4E9);
    static final Color GREEN = new Color(0x009E73);
    static final Color BLUE = new Color(0x0072B2);
    static final Color VERMILION = new Color(0xD55E00);
    static final Color PURPLE = new Color(0xCC79A7);

    enum Style {
        SOLID,
        DASHED,
        DOTS,
        SPECKS
    }

    static Pen of(Method method) {
        return switch (method) {
            case CEOT -> solid(method.label(), BLACK);
            case CM -> solid(method.label(), BLUE);
            case CI -> solid(method.label(), ORANGE);
            case FIT -> solid(method.label(), GREEN);
            case RELAY -> solid(method.label(), VERMILION);
            case CEOT_RM -> new Pen(method.label(), GREY, Style.DASHED);
            case DEOT -> new Pen(method.label(), PURPLE, Style.DASHED);
        };
    }

    static Pen solid(String name, Color colour) {
        return new Pen(name, colour, Style.SOLID);
    }

    boolean drawsLines() {
        return style == Style.SOLID || style == Style.DASHED;
    }

    Stroke stroke() {
        float[] dashes = style == Style.DASHED ? new float[] {5, 3} : null;
        return new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
}
