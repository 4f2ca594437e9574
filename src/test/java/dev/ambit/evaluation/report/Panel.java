package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Metrics;
import dev.ambit.math.Vec2;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** One pair of axes, with its series. */
final class Panel {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    /** What the title, ticks and labels take, which a map must allow for to keep its scale. */
    static final int MARGIN_X = 72;

    static final int MARGIN_Y = 66;

    private static final Color SHADE = new Color(0xEFEFEF);
    private static final int MOST_MARKED = 12;

    private final String title;
    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    private final XYPlot plot;
    private final List<Pen> pens = new ArrayList<>();

    Panel(String title, String xLabel, String yLabel) {
        this.title = title;
        var x = new NumberAxis(xLabel);
        x.setAutoRangeIncludesZero(false);
        x.setLowerMargin(0.02);
        x.setUpperMargin(0.04);
        plot = new XYPlot(data, x, new NumberAxis(yLabel), renderer);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
    }

    /** With ticks this far apart along x. */
    Panel step(double step) {
        ((NumberAxis) plot.getDomainAxis()).setTickUnit(new NumberTickUnit(step));
        return this;
    }

    /** With y on a logarithmic scale. */
    Panel logarithmic() {
        var y = new LogAxis(plot.getRangeAxis().getLabel());

        y.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        plot.setRangeAxis(y);
        return this;
    }

    /** Values above this leave the panel. */
    Panel upTo(double top) {
        plot.getRangeAxis().setRange(0, top);
        return this;
    }

    /** With one scale on both axes, when drawn at this size. */
    Panel map(Vec2 centre, double across, int width, int height) {
        double up = across * (height - MARGIN_Y) / (width - MARGIN_X);
        plot.getDomainAxis().setRange(centre.x() - across / 2, centre.x() + across / 2);
        plot.getRangeAxis().setRange(centre.y() - up / 2, centre.y() + up / 2);
        return this;
    }

    Panel shadeX(double from, double to) {
        plot.addDomainMarker(shade(from, to), Layer.BACKGROUND);
        return this;
    }

    Panel shadeY(Metrics.Band band) {
        plot.addRangeMarker(shade(band.lower(), band.upper()), Layer.BACKGROUND);
        return this;
    }

    Panel add(Pen pen, List<Integer> x, double[] y) {
        return add(
                pen,
                IntStream.range(0, y.length)
                        .mapToObj(i -> new Vec2(x.get(i), y[i]))
                        .toList(),
                y.length <= MOST_MARKED);
    }

    Panel add(Pen pen, List<Vec2> points) {
        return add(pen, points, !pen.drawsLines());
    }

    private Panel add(Pen pen, List<Vec2> points, boolean marked) {
        int index = pens.size();
        pens.add(pen);
        var series = new XYSeries(index, false);
        points.forEach(point -> series.add(point.x(), point.y(), false));
        data.addSeries(series);
        renderer.setSeriesPaint(index, pen.colour());
        renderer.setSeriesStroke(index, pen.stroke());
        renderer.setSeriesLinesVisible(index, pen.drawsLines());
        renderer.setSeriesShapesVisible(index, marked);
        renderer.setSeriesShape(index, mark(pen));
        return this;
    }

    static Rectangle2D mark(Pen pen) {
        double side = pen.drawsLines() ? 4 : pen.style() == Pen.Style.DOTS ? 8 : 2;
        return new Rectangle2D.Double(-side / 2, -side / 2, side, side);
    }

    List<Pen> pens() {
        return pens;
    }

    JFreeChart chart() {
        style(plot.getDomainAxis());
        style(plot.getRangeAxis());
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xE2E2E2));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(4, 2, 6, 10));
        var left = new AxisSpace();
        left.setLeft(MARGIN_X - 12);
        plot.setFixedRangeAxisSpace(left);
        var chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 12), plot, false);
        chart.getTitle().setPaint(Pen.BLACK);
        chart.getTitle().setMargin(4, MARGIN_X - 22, 0, 0);
        chart.setBackgroundPaint(null);
        return chart;
    }

    private static void style(ValueAxis axis) {
        var plain = new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.ROOT));
        if (axis instanceof LogAxis log) {
            log.setNumberFormatOverride(plain);
        } else {
            ((NumberAxis) axis).setNumberFormatOverride(plain);
        }
        axis.setLabelFont(TEXT);
        axis.setLabelPaint(Pen.BLACK);
        axis.setTickLabelFont(TEXT.deriveFont(10f));
        axis.setTickLabelPaint(Pen.BLACK);
        axis.setTickLabelInsets(new RectangleInsets(5, 4, 5, 4));
        axis.setTickMarksVisible(false);
        axis.setAxisLinePaint(Pen.GREY);
    }

    private static IntervalMarker shade(double from, double to) {
        return new IntervalMarker(from, to, SHADE, new BasicStroke(0), null, null, 1);
    }
}
