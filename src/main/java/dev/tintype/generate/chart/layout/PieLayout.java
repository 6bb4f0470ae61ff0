package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Rectangles;
import dev.tintype.generate.chart.paint.Sector;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;

/** Pies and doughnuts. Each series is a ring, the first outermost. */
final class PieLayout {
  private static final int MAX_OUTLINED = 100;

  private PieLayout() {}

  static void draw(Chart chart, Rectangle2D area, Canvas canvas) {
    List<Series> rings = chart.series().stream().filter(series -> total(series) > 0).toList();
    if (rings.isEmpty()) {
      canvas.noData(area);
      return;
    }
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, area);
    OutlabelLayout outside = new OutlabelLayout(chart, rings.getFirst(), canvas, area);
    Sector whole = Sector.of(chart.figure(), outside.rest(inset(chart, area)));
    double depth = (whole.outer() - whole.inner()) / rings.size();
    for (int i = 0; i < rings.size() && whole.outer() > 0; i++) {
      canvas.allowance().check();
      Series ring = rings.get(i);
      double inner = whole.inner() + (rings.size() - 1 - i) * depth;
      Sector band = whole.between(inner, inner + depth);
      double total = total(ring);
      double done = 0;
      for (int point = 0; point < ring.points().size(); point++) {
        double share = share(ring.points().y()[point]) / total;
        if (share > 0) {
          Sector sector = band.part(done, share);
          slice(ring, point, sector, labels, canvas);
          if (i == 0) {
            outside.add(point, sector);
          }
        }
        done += share;
      }
    }
    CentreTextLayout.draw(chart.figure().centre(), whole, canvas);
    outside.draw();
    labels.draw();
  }

  /** Leaves room for labels that stand on the rim or beyond it. */
  static Rectangle2D inset(Chart chart, Rectangle2D area) {
    double margin =
        chart.valueLabels().series().stream()
            .flatMap(one -> one.styles().stream())
            .filter(style -> style.anchor().values().contains("end"))
            .filter(style -> !style.align().values().contains("start"))
            .mapToDouble(style -> style.size() * (style.align().given() ? 2 : 1))
            .max()
            .orElse(0.5);
    return Rectangles.grown(
        area, -Math.min(margin, Math.min(area.getWidth(), area.getHeight()) / 4));
  }

  static void slice(
      Series series, int point, Sector sector, DataLabelLayout labels, Canvas canvas) {
    boolean outlined = series.points().size() <= MAX_OUTLINED && sector.sweep() < Sector.TURN;
    Rgba fill = fill(series, point);
    Rgba border = series.style().stroke().at((int) series.points().x()[point]);
    sector.draw(canvas, fill, border, outlined ? series.style().width() : 0);
    labels.ofSlice(series, point, sector, fill);
  }

  static Rgba fill(Series series, int point) {
    return series.style().fill().at((int) series.points().x()[point]);
  }

  /** As in Chart.js, a negative value counts by its size. */
  static double share(double value) {
    return Double.isNaN(value) ? 0 : Math.abs(value);
  }

  static double total(Series series) {
    return Arrays.stream(series.points().y()).map(PieLayout::share).sum();
  }
}
