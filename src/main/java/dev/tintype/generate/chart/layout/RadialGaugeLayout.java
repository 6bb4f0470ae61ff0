package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.RadialGaugeOptions;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Sector;
import dev.tintype.imaging.geometry.Size;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** One value as an arc on a round track. */
final class RadialGaugeLayout {

  private RadialGaugeLayout() {}

  static void draw(
      Chart chart, RadialGaugeOptions options, Rectangle2D area, Size image, Canvas canvas) {
    Sector track = Sector.of(chart.figure(), area);
    if (chart.series().isEmpty() || chart.series().getFirst().points().size() == 0) {
      canvas.noData(area);
      return;
    }
    Series series = chart.series().getFirst();
    track.between(0, track.inner()).draw(canvas, options.hole(), Rgba.TRANSPARENT, 0);
    track.draw(canvas, options.track(), Rgba.TRANSPARENT, 0);
    double share = (series.points().y()[0] - options.min()) / (options.max() - options.min());
    if (share > 0) {
      Sector arc = track.part(0, Math.min(1, share));
      // All the parts run clockwise, so that a translucent arc is filled once where they overlap.
      Path2D shape = new Path2D.Double(arc.shape());
      if (options.rounded()) {
        shape.append(cap(arc, arc.start()), false);
        shape.append(cap(arc, arc.start() + arc.sweep()), false);
      }
      canvas.fill(shape, series.style().fill().at(0), chart.figure().gradient(), image);
    }
    CentreTextLayout.draw(chart.figure().centre(), track, canvas);
  }

  private static Shape cap(Sector arc, double angle) {
    Point2D at = arc.at((arc.inner() + arc.outer()) / 2, angle);
    return new Sector(at.getX(), at.getY(), 0, (arc.outer() - arc.inner()) / 2, 0, Sector.TURN)
        .shape();
  }
}
