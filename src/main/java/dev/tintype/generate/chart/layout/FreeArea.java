package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart.Side;
import java.awt.geom.Rectangle2D;

/** The part of the image that is still free. */
final class FreeArea {
  private Rectangle2D free;

  FreeArea(Rectangle2D free) {
    this.free = free;
  }

  Rectangle2D free() {
    return free;
  }

  /** Cuts a strip from one side. */
  Rectangle2D take(Side side, double depth) {
    double x = free.getX();
    double y = free.getY();
    double w = free.getWidth();
    double h = free.getHeight();
    double cut = Math.clamp(depth, 0, Math.max(0, side.isUpright() ? w : h));
    free =
        side.isUpright()
            ? new Rectangle2D.Double(side == Side.LEFT ? x + cut : x, y, w - cut, h)
            : new Rectangle2D.Double(x, side == Side.TOP ? y + cut : y, w, h - cut);
    return side.isUpright()
        ? new Rectangle2D.Double(side == Side.LEFT ? x : x + w - cut, y, cut, h)
        : new Rectangle2D.Double(x, side == Side.TOP ? y : y + h - cut, w, cut);
  }
}
