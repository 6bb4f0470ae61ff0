package dev.tintype.generate.chart.paint;

import java.awt.geom.Rectangle2D;

/** What {@link Rectangle2D} lacks. */
public final class Rectangles {

  private Rectangles() {}

  public static Rectangle2D grown(Rectangle2D area, double by) {
    return new Rectangle2D.Double(
        area.getX() - by, area.getY() - by, area.getWidth() + 2 * by, area.getHeight() + 2 * by);
  }
}
