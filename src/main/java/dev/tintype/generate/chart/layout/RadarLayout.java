package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.MarkPainter;
import dev.tintype.generate.chart.paint.PaintCost;
import dev.tintype.generate.chart.paint.PlacedPoints;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A spoke for each label, and a closed line for each series. */
final class RadarLayout {
  private static final int MAX_SPOKES = 60;

  private final Chart chart;
  private final Canvas canvas;
  private final Rectangle2D area;
  private final Axis axis;
  private final TextPainter pen;
  private final int spokes;
  private final int stride;
  private final double radius;
  private final Scale scale;

  RadarLayout(Chart chart, Rectangle2D area, Canvas canvas) {
    this.chart = chart;
    this.canvas = canvas;
    this.area = area;
    axis = chart.values().getFirst();
    pen = canvas.pen(chart.index().ticks());
    spokes = Math.max(3, chart.labels().size());
    stride = Math.ceilDiv(spokes, MAX_SPOKES);
    double beside =
        Math.min(
            pen.widest(chart.labels().stream().limit(MAX_SPOKES).toList()), area.getWidth() / 4);
    radius =
        Math.floor(
            Math.min(area.getWidth() / 2 - beside, area.getHeight() / 2 - pen.lineHeight()) - 6);
    scale =
        Scale.of(
            axis,
            chart.series().stream().flatMapToDouble(series -> Arrays.stream(series.points().y())),
            Math.clamp((long) (radius / 20), 2, 8));
  }

  void draw() {
    if (chart.pointCount() == 0 || radius < 1) {
      canvas.noData(area);
      return;
    }
    if (axis.shown()) {
      web();
      names();
    }
    Rectangle2D plot = area.getBounds();
    MarkPainter marks = new MarkPainter(canvas, plot, false);
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, area);
    for (Series series : chart.series().reversed()) {
      PlacedPoints trace = trace(series);
      if (series.style().filled()) {
        double cost = new PaintCost(plot, canvas.dpr(), false).fan(trace);
        canvas.fill(polygon(trace), series.style().fill().at(0), cost);
      }
      if (series.style().line()) {
        marks.line(trace, series.style());
      }
      marks.points(trace, series);
      labels.ofPoints(series, trace, plot);
    }
    if (axis.shown() && axis.ticks().shown()) {
      ticks();
    }
    labels.draw();
  }

  private double x(double spoke, double distance) {
    return area.getCenterX() + distance * Math.sin(2 * Math.PI * spoke / spokes);
  }

  private double y(double spoke, double distance) {
    return area.getCenterY() - distance * Math.cos(2 * Math.PI * spoke / spokes);
  }

  private double distance(double value) {
    return radius * Math.clamp(scale.fraction(value), 0, 1);
  }

  /** The first point comes again at the end, which closes the line. */
  private PlacedPoints trace(Series series) {
    int size = series.points().size();
    int count = size == 0 ? 0 : size + 1;
    double[] xs = new double[count];
    double[] ys = new double[count];
    for (int i = 0; i < count; i++) {
      double distance = distance(series.points().y()[i % size]);
      xs[i] = x(series.points().x()[i % size], distance);
      ys[i] = y(series.points().x()[i % size], distance);
    }
    return new PlacedPoints(xs, ys, ys);
  }

  private Shape polygon(PlacedPoints trace) {
    Path2D path = new Path2D.Double();
    path.moveTo(area.getCenterX(), area.getCenterY());
    for (int i = 0; i < trace.size(); i++) {
      boolean gap = trace.isGap(i);
      path.lineTo(
          gap ? area.getCenterX() : trace.along()[i], gap ? area.getCenterY() : trace.value()[i]);
    }
    return path;
  }

  private void web() {
    Path2D web = new Path2D.Double();
    for (int spoke = 0; axis.grid() && spoke < spokes; spoke += stride) {
      web.append(new Line2D.Double(x(0, 0), y(0, 0), x(spoke, radius), y(spoke, radius)), false);
      int next = Math.min(spokes, spoke + stride);
      for (double tick : scale.ticks()) {
        double ring = distance(tick);
        web.append(
            new Line2D.Double(x(spoke, ring), y(spoke, ring), x(next, ring), y(next, ring)), false);
      }
    }
    canvas.hairline(web, canvas.theme().grid());
  }

  private void names() {
    List<Rectangle2D> taken = new ArrayList<>();
    for (int spoke = 0; spoke < chart.labels().size(); spoke += stride) {
      double x = x(spoke, radius + 6);
      double y = y(spoke, radius + 4 + pen.lineHeight() / 2);
      double offset = x - area.getCenterX();
      double anchor = Math.abs(offset) < 1 ? 0.5 : offset > 0 ? 0 : 1;
      double room =
          Math.abs(offset) < 1 ? area.getWidth() / 2 : area.getWidth() / 2 - Math.abs(offset);
      String text = pen.fit(chart.labels().get(spoke), room);
      double width = pen.width(text);
      Rectangle2D box =
          new Rectangle2D.Double(x - width * anchor - 2, y, width + 4, pen.lineHeight() - 2);
      if (taken.stream().noneMatch(box::intersects)) {
        taken.add(box);
        pen.draw(text, x, y, anchor);
      }
    }
  }

  private void ticks() {
    TextPainter ticks = canvas.pen(axis.ticks());
    List<String> labels = scale.tickLabels();
    double last = 0;
    for (int i = 0; i < labels.size(); i++) {
      double distance = distance(scale.ticks().get(i));
      if (distance - last >= ticks.lineHeight() * 0.8) {
        ticks.draw(labels.get(i), area.getCenterX() - 5, y(0, distance) + 5, 1);
        last = distance;
      }
    }
  }
}
