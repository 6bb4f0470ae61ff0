package dev.tintype.generate.chart.model;

import java.awt.Shape;
import java.awt.geom.Path2D;

/**
 * The breadth and the corners of a series' bars. A NaN leaves the choice open.
 *
 * @param share of its slot that a bar takes
 * @param groupShare of a label's band that its bars take together
 * @param allCorners whether the corners at the base are rounded too
 */
public record BarShape(
    double share,
    double groupShare,
    double thickness,
    double maxThickness,
    double radius,
    boolean allCorners) {
  public static final BarShape USUAL =
      new BarShape(Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, false);
  private static final double MAX_PITCH = 96;

  /** How far from a corner the control points of a quarter circle lie, in radii. */
  private static final double HANDLE = 0.4477;

  private boolean hasShares() {
    return !Double.isNaN(share) || !Double.isNaN(groupShare);
  }

  /** From the middle of one bar to that of the next in its group. */
  public double pitch(double band, int slots) {
    if (!Double.isNaN(thickness)) {
      return thickness;
    }
    return hasShares()
        ? band * (Double.isNaN(groupShare) ? 0.8 : groupShare) / slots
        : Math.min(band * 0.78 / slots, MAX_PITCH);
  }

  public double width(double band, int slots) {
    boolean whole = !Double.isNaN(thickness) || (slots == 1 && !hasShares());
    double width = pitch(band, slots) * (whole ? 1 : Double.isNaN(share) ? 0.9 : share);
    return width > maxThickness ? maxThickness : width;
  }

  /** A bar that stands upright between two heights. */
  public Shape upright(double left, double width, double base, double end) {
    double length = Math.abs(end - base);
    double r = Math.min(radius, Math.min(width, length) / 2);
    double way = Math.signum(end - base);
    double foot = allCorners ? r : 0;
    double right = left + width;
    Path2D path = new Path2D.Double();
    path.moveTo(left, base + way * foot);
    path.lineTo(left, end - way * r);
    corner(path, left, end, left + r, end);
    path.lineTo(right - r, end);
    corner(path, right, end, right, end - way * r);
    path.lineTo(right, base + way * foot);
    corner(path, right, base, right - foot, base);
    path.lineTo(left + foot, base);
    corner(path, left, base, left, base + way * foot);
    path.closePath();
    return path;
  }

  private static void corner(Path2D path, double x, double y, double toX, double toY) {
    var from = path.getCurrentPoint();
    path.curveTo(
        x + (from.getX() - x) * HANDLE,
        y + (from.getY() - y) * HANDLE,
        x + (toX - x) * HANDLE,
        y + (toY - y) * HANDLE,
        toX,
        toY);
  }
}
