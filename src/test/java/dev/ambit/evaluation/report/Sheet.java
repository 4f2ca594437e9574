package dev.ambit.evaluation.report;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.svg.SVGGraphics2D;

/** Panels in a grid under one legend: one SVG file. */
record Sheet(int columns, int panelHeight, List<Panel> panels) {
    static final int WIDTH = 880;
    private static final int LEGEND_HEIGHT = 28;
    private static final Pattern STYLE = Pattern.compile("style='([^']*)'");

    String svg() {
        int rows = (panels.size() + columns - 1) / columns;
        int height = LEGEND_HEIGHT + rows * panelHeight;
        var canvas = new SVGGraphics2D(WIDTH, height);
        var tenths = new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT));
        canvas.setGeomDoubleConverter(tenths::format);
        canvas.setTransformDoubleConverter(tenths::format);
        canvas.setDefsKeyPrefix("");
        // Opaque, so that it can be read on a dark page.
        canvas.setPaint(Color.WHITE);
        canvas.fillRect(0, 0, WIDTH, height);
        LegendTitle legend = legend();
        double length = legend.arrange(canvas).getWidth();
        legend.draw(canvas, new Rectangle2D.Double((WIDTH - length) / 2 + 24, 4, length + 1, LEGEND_HEIGHT - 4));
        int width = WIDTH / columns;
        for (int i = 0; i < panels.size(); i++) {
            int left = i % columns * width;
            int top = LEGEND_HEIGHT + i / columns * panelHeight;
            panels.get(i).chart().draw(canvas, new Rectangle2D.Double(left, top, width, panelHeight));
        }
        return compact(canvas.getSVGElement());
    }

    /** The library repeats a style on every element, which is most of a file. This names each style once. */
    private static String compact(String svg) {
        Map<String, String> classes = new LinkedHashMap<>();
        String named = STYLE.matcher(svg)
                .replaceAll(style ->
                        "class='" + classes.computeIfAbsent(style.group(1), unseen -> "s" + classes.size()) + "'");
        StringBuilder rules = new StringBuilder("<defs><style>");
        classes.forEach((style, name) ->
                rules.append('.').append(name).append('{').append(style).append('}'));
        return named.replace("<defs>", rules + "</style>")
                        .replaceAll("(<(?:text|line)[^>]*) clip-path='[^']*'", "$1")
                        .replaceAll("<g>(<text[^>]*>[^<]*</text>)</g>", "$1")
                + "\n";
    }

    private LegendTitle legend() {
        var items = new LegendItemCollection();
        panels.stream()
                .flatMap(panel -> panel.pens().stream())
                .distinct()
                .map(Sheet::item)
                .forEach(items::add);
        var legend = new LegendTitle(() -> items);
        legend.setItemFont(Panel.TEXT.deriveFont(12f));
        legend.setItemPaint(Pen.BLACK);
        legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));

        return legend;
    }

    private static LegendItem item(Pen pen) {
        return pen.drawsLines()
                ? new LegendItem(
                        pen.name(), null, null, null, new Line2D.Double(-10, 0, 10, 0), pen.stroke(), pen.colour())
                : new LegendItem(pen.name(), null, null, null, Panel.mark(pen), pen.colour());
    }
}
