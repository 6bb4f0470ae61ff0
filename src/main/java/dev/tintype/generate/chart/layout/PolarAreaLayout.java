package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Sector;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Slices of equal angle, whose radius shows the value. */
final class PolarAreaLayout {
  private PolarAreaLayout() {}

  static void draw(Chart chart, Rectangle2D area, Canvas canvas) {
    Sector whole = Sector.of(chart.figure(), PieLayout.inset(chart, area));
    if (chart.pointCount() == 0 || whole.outer() < 1) {
      canvas.noData(area);
      return;
    }
    Axis axis = chart.values().getFirst();
    Scale scale =
        Scale.of(
            axis,
            chart.series().stream().flatMapToDouble(series -> Arrays.stream(series.points().y())),
            Math.clamp((long) (whole.outer() / 20), 2, 8));
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, area);
    double share = 1.0 / chart.labels().size();
    for (Series series : chart.series().reversed()) {
      for (int i = 0; i < series.points().size(); i++) {
        double radius = whole.outer() * Math.clamp(scale.fraction(series.points().y()[i]), 0, 1);
        if (radius > 0) {
          Sector sector = whole.between(0, radius).part(series.points().x()[i] * share, share);
          PieLayout.slice(series, i, sector, labels, canvas);
        }
      }
    }
    if (axis.shown()) {
      rings(axis, scale, whole, canvas);
    }
    labels.draw();
  }

  private static void rings(Axis axis, Scale scale, Sector whole, Canvas canvas) {
    TextPainter pen = canvas.pen(axis.ticks());
    Rgba ink = Objects.requireNonNullElse(axis.ticks().color(), canvas.theme().text());
    Rgba backdrop = new Rgba(Theme.on(ink).strong().argb() & 0xc0ffffff);
    List<String> names = scale.tickLabels();
    double last = 0;
    for (int i = 0; i < names.size(); i++) {
      double radius = whole.outer() * scale.fraction(scale.ticks().get(i));
      if (axis.grid()) {
        canvas.stroke(whole.between(0, radius).shape(), canvas.theme().grid(), 1);
      }
      if (axis.ticks().shown() && radius - last >= pen.lineHeight()) {
        double width = pen.width(names.get(i)) + 4;
        double height = axis.ticks().size();
        double y = whole.y() - radius;
        canvas.fill(new Rectangle2D.Double(whole.x() - width / 2, y, width, height), backdrop);
        pen.draw(names.get(i), whole.x(), y + height / 2, 0.5);
        last = radius;
      }
    }
  }
}
