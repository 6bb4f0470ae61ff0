package dev.tintype.generate.chart;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.Chart.Series;
import dev.tintype.imaging.geometry.Size;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;

/** One value as an arc on a round track. */
final class RadialGauge {
  private static final Rgba TRACK = new Rgba(0xffccddee);

  record Options(double min, double max, Rgba track, Rgba hole, boolean rounded) {
    static Options read(Option options) {
      Option domain = options.get("domain");
      List<Double> ends = domain.items(2).stream().map(Option::number).toList();
      if (domain.isGiven() && !(ends.size() == 2 && ends.getFirst() < ends.getLast())) {
        throw domain.invalid("two rising numbers, such as [0, 100]", domain.peek());
      }
      return new Options(
          ends.isEmpty() ? 0 : ends.getFirst(),
          ends.isEmpty() ? 100 : ends.getLast(),
          Objects.requireNonNullElse(ChartReader.color(options.get("trackColor")), TRACK),
          Objects.requireNonNullElse(
              ChartReader.color(options.get("centerArea.backgroundColor")), Rgba.TRANSPARENT),
          options.get("roundedCorners").flag(true));
    }
  }

  private RadialGauge() {}

  static void draw(Chart chart, Options options, Rectangle2D area, Size image, Canvas canvas) {
    Sector track = chart.figure().within(area);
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
    CentreText.draw(chart.figure().centre(), track, canvas);
  }

  private static Shape cap(Sector arc, double angle) {
    Point2D at = arc.at((arc.inner() + arc.outer()) / 2, angle);
    return new Sector(at.getX(), at.getY(), 0, (arc.outer() - arc.inner()) / 2, 0, Sector.TURN)
        .shape();
  }
}
