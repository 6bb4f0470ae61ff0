package dev.tintype.generate.chart.paint;

import dev.tintype.generate.chart.model.Curve;
import dev.tintype.generate.chart.model.Curve.Form;
import java.awt.geom.Rectangle2D;

/** Turns a curved or stepped line into straight pieces. */
final class CurveFlattener {
  /** A series is cut into about this many pieces at most, so a crowded one stays straight. */
  private static final int MAX_PIECES = 4000;

  private CurveFlattener() {}

  /**
   * The line as short straight pieces, whose cost is known.
   *
   * @param bounds along and across the index axis, which a curve does not overshoot
   */
  static PlacedPoints flatten(Curve curve, PlacedPoints trace, Rectangle2D bounds, double dpr) {
    Form form = curve.form();
    int most = Math.min(48, MAX_PIECES / Math.max(1, trace.size()));
    boolean smooth = form == Form.SPLINE || form == Form.MONOTONE;
    if (form == Form.STRAIGHT || (smooth && most < 2)) {
      return trace;
    }
    PlacedPoints.Builder out = new PlacedPoints.Builder();
    double[] x = trace.along();
    double[] y = trace.value();
    for (int i = 0; i < trace.size(); i++) {
      double base = trace.base()[i];
      if (!trace.isGap(i - 1) && !trace.isGap(i)) {
        if (smooth) {
          double[] from = control(curve, trace, i - 1, i, bounds);
          double[] to = control(curve, trace, i, i - 1, bounds);
          double length = Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]) * dpr;
          int pieces = Math.clamp((long) (2 * Math.sqrt(length)), 2, most);
          for (int piece = 1; piece < pieces; piece++) {
            double t = (double) piece / pieces;
            out.add(
                bezier(x[i - 1], from[0], to[0], x[i], t),
                bezier(y[i - 1], from[1], to[1], y[i], t),
                base);
          }
        } else {
          double rise =
              form == Form.BEFORE ? x[i] : form == Form.AFTER ? x[i - 1] : (x[i - 1] + x[i]) / 2;
          out.add(rise, y[i - 1], base);
          out.add(rise, y[i], base);
        }
      }
      out.add(x[i], y[i], base);
    }
    return out.build();
  }

  /** The Bézier control point that leads from a point towards its neighbour. */
  private static double[] control(
      Curve curve, PlacedPoints trace, int point, int towards, Rectangle2D bounds) {
    double[] x = trace.along();
    double[] y = trace.value();
    int away = trace.isGap(2 * point - towards) ? point : 2 * point - towards;
    double ahead = x[towards] - x[point];
    double behind = x[point] - x[away];
    if (curve.form() == Form.MONOTONE) {
      double next = ahead == 0 ? 0 : (y[towards] - y[point]) / ahead;
      double last = behind == 0 ? next : (y[point] - y[away]) / behind;
      // A slope of at most three times either neighbour's cannot overshoot.
      double limit = 3 * Math.min(Math.abs(next), Math.abs(last));
      double slope = next * last <= 0 ? 0 : Math.clamp((next + last) / 2, -limit, limit);
      return new double[] {x[point] + ahead / 3, y[point] + slope * ahead / 3};
    }
    double near = Math.hypot(ahead, y[towards] - y[point]);
    double far = Math.hypot(behind, y[point] - y[away]);
    double share = near == 0 ? 0 : curve.tension() * near / (near + far);
    double along = share * (ahead + behind);
    if (ahead * behind >= 0 && Math.abs(along) > Math.abs(ahead)) {
      // Between uneven neighbours the line would otherwise run backwards.
      along = ahead;
    }
    double across = y[point] + share * (y[towards] - y[away]);
    return new double[] {
      x[point] + along,
      Math.clamp(across, Math.min(y[point], bounds.getMinY()), Math.max(y[point], bounds.getMaxY()))
    };
  }

  private static double bezier(double a, double b, double c, double d, double t) {
    double u = 1 - t;
    return u * u * u * a + 3 * u * t * (u * b + t * c) + t * t * t * d;
  }
}
