package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.ProgressBarOptions;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Rectangles;
import dev.tintype.imaging.geometry.Size;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/** A bar for each value of the first series, on a track as long as the second's value, or 100. */
final class ProgressBarLayout {

  private ProgressBarLayout() {}

  static void draw(
      Chart chart, ProgressBarOptions options, Rectangle2D area, Size image, Canvas canvas) {
    if (chart.series().isEmpty() || chart.series().getFirst().points().size() == 0) {
      canvas.noData(area);
      return;
    }
    Series done = chart.series().getFirst();
    Series totals = chart.series().size() > 1 ? chart.series().get(1) : null;
    int count = done.points().size();
    double[] ends = new double[count];
    Arrays.setAll(
        ends, i -> totals == null || i >= totals.points().size() ? 100 : totals.points().y()[i]);
    double max = chart.values().getFirst().max();
    if (!(max > 0)) {
      max = Arrays.stream(ends).filter(end -> end > 0).max().orElse(100);
    }
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, area);
    double pitch = area.getHeight() / count;
    for (int i = 0; i < count; i++) {
      Rectangle2D row =
          new Rectangle2D.Double(
              area.getX(), area.getY() + (i + 0.12) * pitch, area.getWidth(), pitch * 0.76);
      Rectangle2D track = part(row, ends[i] / max, canvas);
      Rectangle2D bar = part(row, done.points().y()[i] / max, canvas);
      canvas.fill(track, options.track().at(i));
      canvas.stroke(Rectangles.grown(track, -0.5), options.border().at(i), options.width());
      canvas.fill(bar, done.style().fill().at(i), chart.figure().gradient(), image);
      canvas.stroke(bar, done.style().stroke().at(i), done.style().width());
      if (!Double.isNaN(done.points().y()[i])) {
        labels.ofProgress(done, i, bar, totals == null ? "%" : "");
      }
    }
    labels.draw();
  }

  private static Rectangle2D part(Rectangle2D row, double share, Canvas canvas) {
    double length = share > 0 ? Math.min(1, share) * row.getWidth() : 0;
    Rectangle2D part = new Rectangle2D.Double();
    part.setFrameFromDiagonal(
        canvas.snap(row.getX()),
        canvas.snap(row.getY()),
        canvas.snap(row.getX() + length),
        canvas.snap(row.getMaxY()));
    return part;
  }
}
