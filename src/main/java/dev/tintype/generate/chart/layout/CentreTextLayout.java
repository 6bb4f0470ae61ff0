package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.CentreLine;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Sector;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Objects;

/** Text in the hole of a doughnut or a radial gauge. */
final class CentreTextLayout {

  private CentreTextLayout() {}

  /** All the lines shrink together if they are too large for the hole. */
  static void draw(List<CentreLine> lines, Sector ring, Canvas canvas) {
    double radius = ring.inner() > 0 ? ring.inner() : ring.outer();
    double width = 0;
    double height = 0;
    for (CentreLine line : lines) {
      TextPainter pen = pen(line, radius, 1, canvas);
      width = Math.max(width, pen.width(line.text()));
      height += pen.lineHeight();
    }
    // Half a doughnut has only the half of its hole that lies under the arch.
    boolean half = ring.sweep() <= Math.PI + 0.02;
    double reach = Math.hypot(width / 2, half ? height : height / 2);
    double scale = Math.min(1, radius * 0.95 / Math.max(1, reach));
    Point2D centre = ring.at(half ? height * scale / 2 : 0);
    double y = centre.getY() - height * scale / 2;
    for (CentreLine line : lines) {
      TextPainter pen = pen(line, radius, scale, canvas);
      pen.draw(line.text(), centre.getX(), y + pen.lineHeight() / 2, 0.5);
      y += pen.lineHeight();
    }
  }

  private static TextPainter pen(CentreLine line, double radius, double scale, Canvas canvas) {
    return new TextPainter(
        canvas,
        canvas.fonts().standard(line.bold()),
        scale * (line.size() < 1 ? line.size() * radius : line.size()),
        Objects.requireNonNullElse(line.color(), canvas.theme().strong()));
  }
}
