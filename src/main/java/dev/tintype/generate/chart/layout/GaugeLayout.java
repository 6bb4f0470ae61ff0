package dev.tintype.generate.chart.layout;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.GaugeOptions;
import dev.tintype.generate.chart.model.LabelContext;
import dev.tintype.generate.chart.model.LabelStyle;
import dev.tintype.generate.chart.model.NumberText;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Sector;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A dial with a needle. A series' values are where its colored bands end. */
final class GaugeLayout {

  private GaugeLayout() {}

  static void draw(Chart chart, GaugeOptions options, Rectangle2D area, Canvas canvas) {
    double max =
        chart.series().stream()
            .flatMapToDouble(series -> Arrays.stream(series.points().y()))
            .filter(value -> value > options.min())
            .max()
            .orElse(Double.NaN);
    FreeArea room = new FreeArea(PieLayout.inset(chart, area));
    room.take(Chart.Side.BOTTOM, Math.max(options.hub(), options.width() / 2) * area.getWidth());
    Sector whole = Sector.of(chart.figure(), room.free());
    if (Double.isNaN(max) || whole.outer() < 1) {
      canvas.noData(area);
      return;
    }
    double range = max - options.min();
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, area);
    double depth = (whole.outer() - whole.inner()) / chart.series().size();
    double outer = whole.outer();
    for (Series series : chart.series()) {
      Sector band = whole.between(Math.max(0, outer - depth), outer);
      double done = 0;
      for (int i = 0; i < series.points().size(); i++) {
        double end = (series.points().y()[i] - options.min()) / range;
        if (end > done) {
          PieLayout.slice(series, i, band.part(done, end - done), labels, canvas);
          done = end;
        }
      }
      outer -= depth;
    }
    CentreTextLayout.draw(chart.figure().centre(), whole, canvas);
    if (!Double.isNaN(options.value())) {
      // In a wide image the dial is much narrower than the chart.
      double width = Math.min(area.getWidth(), 2.5 * whole.outer());
      double share = Math.clamp((options.value() - options.min()) / range, 0, 1);
      needle(options, whole, whole.start() + share * whole.sweep(), width, canvas);
      value(options, whole.at(options.lift() * width), canvas);
    }
    labels.draw();
  }

  private static void needle(
      GaugeOptions options, Sector dial, double angle, double width, Canvas canvas) {
    Rgba color = Objects.requireNonNullElse(options.color(), canvas.theme().strong());
    Point2D tip = dial.at(dial.inner() + options.length() * (dial.outer() - dial.inner()), angle);
    Point2D left = dial.at(options.width() * width / 2, angle - Math.PI / 2);
    Point2D right = dial.at(options.width() * width / 2, angle + Math.PI / 2);
    Path2D needle = new Path2D.Double();
    needle.moveTo(left.getX(), left.getY());
    needle.lineTo(tip.getX(), tip.getY());
    needle.lineTo(right.getX(), right.getY());
    needle.closePath();
    needle.append(
        new Sector(dial.x(), dial.y(), 0, options.hub() * width, 0, Sector.TURN).shape(), false);
    canvas.fill(needle, color);
  }

  private static void value(GaugeOptions options, Point2D at, Canvas canvas) {
    LabelStyle style = options.label();
    LabelContext context = new LabelContext(NullNode.getInstance(), 0, 0, canvas.steps());
    if (style.display().flag(context)) {
      List<String> lines =
          Optional.ofNullable(style.formatter())
              .flatMap(function -> context.lines(function, List.of(options.value())))
              .orElseGet(() -> List.of(NumberText.value(options.value())));
      new LabelBox(canvas, style, lines, context, canvas.theme().strong())
          .draw(at.getX(), at.getY(), Rgba.TRANSPARENT);
    }
  }
}
