package dev.tintype.generate.chart.model;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;

/** Chart.js' {@code pointStyle}s, under their own names. */
public enum PointShape {
  CIRCLE,
  RECT,
  RECTROUNDED,
  RECTROT,
  TRIANGLE,
  CROSS,
  CROSSROT,
  STAR,
  LINE,
  DASH;

  /** Whether it is made of strokes, with nothing to fill. */
  public boolean isOpen() {
    return compareTo(CROSS) >= 0;
  }

  public Shape at(double x, double y, double r) {
    double half = r * Math.sqrt(0.5);
    return switch (this) {
      case CIRCLE -> new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r);
      case RECT -> new Rectangle2D.Double(x - half, y - half, 2 * half, 2 * half);
      case RECTROUNDED ->
          new RoundRectangle2D.Double(x - 0.85 * r, y - 0.85 * r, 1.7 * r, 1.7 * r, r, r);
      case RECTROT -> around(x, y, r, 4, 0);
      case TRIANGLE -> around(x, y, r, 3, 0);
      case CROSS -> around(x, y, r, 4, 0);
      case CROSSROT -> around(x, y, r, 4, Math.PI / 4);
      case STAR -> around(x, y, r, 8, 0);
      case LINE -> around(x, y, r, 2, Math.PI / 2);
      case DASH -> around(x, y, r, 1, Math.PI / 2);
    };
  }

  /** A regular polygon, or the spokes to its corners. */
  private Shape around(double x, double y, double r, int corners, double turn) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = turn + 2 * Math.PI * i / corners;
      if (isOpen()) {
        path.moveTo(x, y);
      } else if (i == 0) {
        path.moveTo(x, y - r);
      }
      path.lineTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
    }
    if (!isOpen()) {
      path.closePath();
    }
    return path;
  }
}
