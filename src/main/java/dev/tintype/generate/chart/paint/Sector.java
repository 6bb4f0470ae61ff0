package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.FigureOptions;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** Part of a ring. Angles are radians, clockwise from three o'clock. */
public record Sector(double x, double y, double inner, double outer, double start, double sweep) {
  public static final double TURN = 2 * Math.PI;

  /** The whole figure, as large as the area allows. */
  public static Sector of(FigureOptions figure, Rectangle2D area) {
    Sector whole = within(area, figure.start(), figure.sweep());
    double cutout = figure.cutout();
    double radius = whole.outer();
    return whole.between(Math.min(radius * 0.95, cutout > 1 ? cutout : cutout * radius), radius);
  }

  /** The largest with these angles that the area holds, together with its centre. */
  private static Sector within(Rectangle2D area, double start, double sweep) {
    Rectangle2D unit = new Sector(0, 0, 0, 1, start, sweep).shape().getBounds2D();
    double radius =
        Math.max(
            0,
            Math.min(
                area.getWidth() / Math.max(1, unit.getWidth()),
                area.getHeight() / Math.max(1, unit.getHeight())));
    return new Sector(
        area.getCenterX() - unit.getCenterX() * radius,
        area.getCenterY() - unit.getCenterY() * radius,
        0,
        radius,
        start,
        sweep);
  }

  public Sector between(double inner, double outer) {
    return new Sector(x, y, inner, outer, start, sweep);
  }

  /** By fractions of its sweep. */
  public Sector part(double from, double length) {
    return new Sector(x, y, inner, outer, start + from * sweep, length * sweep);
  }

  public double middle() {
    return start + sweep / 2;
  }

  /** On its middle line. */
  public Point2D at(double radius) {
    return at(radius, middle());
  }

  public Point2D at(double radius, double angle) {
    return new Point2D.Double(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }

  /** Whether the point lies between its two radii. */
  public boolean spans(Point2D point) {
    return point.distance(x, y) >= inner && point.distance(x, y) < outer;
  }

  public Shape shape() {
    boolean closed = sweep >= TURN - 1e-9;
    Path2D path = new Path2D.Double();
    path.append(arc(outer, start, sweep), false);
    if (closed) {
      path.closePath();
    }
    if (inner > 0) {
      path.append(arc(inner, start + sweep, -sweep), !closed);
    } else if (!closed) {
      path.lineTo(x, y);
    }
    path.closePath();
    return path;
  }

  private Shape arc(double radius, double from, double by) {
    Arc2D arc = new Arc2D.Double();
    arc.setArcByCenter(x, y, radius, -Math.toDegrees(from), -Math.toDegrees(by), Arc2D.OPEN);
    return arc;
  }

  public void draw(Canvas canvas, Rgba fill, Rgba border, double width) {
    Shape shape = shape();
    canvas.fill(shape, fill, cost(canvas.dpr()));
    canvas.stroke(shape, border, width);
  }

  /** Nanoseconds to fill it. */
  double cost(double dpr) {
    Rectangle2D bounds = shape().getBounds2D();
    double side = Math.max(1, Math.max(bounds.getWidth(), bounds.getHeight()) * dpr);
    double pixels = sweep / 2 * (outer * outer - inner * inner) * dpr * dpr;
    return PaintCost.sliver(side) + PaintCost.box(pixels / side, side, 0);
  }
}
