package dev.tintype.generate.chart.paint;

import java.awt.geom.Rectangle2D;

/**
 * About how many nanoseconds Java2D needs for a mark. It pays for each row of pixels that an edge
 * crosses, for each pixel that it blends, and a little for the rest of the mark's bounds.
 */
public final class PaintCost {
  private static final double SHAPE = 5000;
  private static final double CORNER = 700;
  private static final double DASH = 400;
  private static final double EDGE_ROW = 70;
  private static final double BAR_ROW = 15;
  private static final double PIXEL = 4;
  private static final double GRADIENT_PIXEL = 16;
  private static final double GRADIENT = 20_000;
  private static final double PLACING = 300;
  private static final double BOUNDS_PIXEL = 0.6;

  /** Edges are kept in order, and any two may cross. */
  private static final double CORNER_PAIR = 1;

  private final Rectangle2D clip;
  private final double dpr;
  private final boolean horizontal;
  private final boolean graded;

  public PaintCost(Rectangle2D clip, double dpr, boolean horizontal) {
    this(clip, dpr, horizontal, false);
  }

  /**
   * @param graded whether the paint is a gradient
   */
  public PaintCost(Rectangle2D clip, double dpr, boolean horizontal, boolean graded) {
    this.graded = graded;
    this.clip = clip;
    this.dpr = dpr;
    this.horizontal = horizontal;
  }

  /** A simple shape that fills its bounds, with a border of this width. Lengths are in pixels. */
  static double box(double width, double height, double border) {
    double fill = SHAPE + 2 * height * EDGE_ROW + width * height * PIXEL;
    return border == 0
        ? fill
        : fill
            + 3 * SHAPE
            + 4 * (height + border) * EDGE_ROW
            + 2 * (width + height) * (border + 8) * PIXEL
            + (width + border) * (height + border) * BOUNDS_PIXEL;
  }

  /** A thin shape, such as a slice of a pie, whose bounds are mostly empty. */
  static double sliver(double side) {
    return SHAPE + side * (2 * EDGE_ROW + 16 * PIXEL) + side * side / 2 * BOUNDS_PIXEL;
  }

  /** To work out this many more corners of a line. */
  public static double placing(int corners) {
    return Math.max(0, corners) * PLACING;
  }

  /** A gradient is worked out for every tile that a shape touches. */
  private double shading(double pixels) {
    return graded ? GRADIENT + pixels * GRADIENT_PIXEL : 0;
  }

  double point(double radius, double border) {
    double side = 2 * radius * dpr;
    return box(side, side, border * dpr) + shading(Math.pow(side + border * dpr, 2));
  }

  /** A simple shape, whose dashes are worked out beyond the clip too. */
  double shape(Rectangle2D bounds, LineStyle border) {
    double dashes = 2 * (bounds.getWidth() + bounds.getHeight()) * dpr * border.dashesInPixel();
    double rim = border.width() * dpr;
    return box(
            x(bounds.getMaxX()) - x(bounds.getMinX()),
            y(bounds.getMaxY()) - y(bounds.getMinY()),
            rim)
        + dashes * (DASH + rim * EDGE_ROW);
  }

  double bar(PlacedPoints trace, int point, double width, double border, boolean rounded) {
    double length = Math.abs(across(trace.value()[point]) - across(trace.base()[point]));
    double breadth = Math.max(1, width * dpr);
    double rim = border * dpr;
    double pixels = (length + rim) * (breadth + rim);
    if (rounded || graded) {
      return shading(pixels) + (horizontal ? box(length, breadth, rim) : box(breadth, length, rim));
    }
    // Java2D has a quicker way for rectangles, which follows no edges.
    double rows = (horizontal ? breadth : length) + rim;
    return (SHAPE + rows * BAR_ROW) * (rim > 0 ? 2 : 1) + pixels * PIXEL;
  }

  /** The run's outline, filled to its base. */
  double area(PlacedPoints trace, int[] run) {
    Rectangle2D bounds = bounds(trace, run, true);
    double rows = bounds.getHeight();
    for (int i = 1; i < run.length; i++) {
      rows += rows(trace, trace.value(), run[i - 1], run[i]);
      rows += rows(trace, trace.base(), run[i - 1], run[i]);
    }
    double pixels = bounds.getWidth() * bounds.getHeight();
    return path(run) + rows * EDGE_ROW + pixels * PIXEL + shading(pixels);
  }

  /** A radar's polygon, which goes to the centre at each gap. */
  public double fan(PlacedPoints trace) {
    int[] points = trace.present();
    double gaps = Math.min(points.length, trace.size() - points.length);
    return points.length == 0 ? 0 : area(trace, points) + gaps * clip.getHeight() * dpr * EDGE_ROW;
  }

  double line(PlacedPoints trace, int[] run, LineStyle style) {
    double width = style.width() * dpr;
    double length = 0;
    double rows = 0;
    double columns = 0;
    for (int i = 1; i < run.length; i++) {
      double step = length(trace, run[i - 1], run[i]);
      double down = rows(trace, trace.value(), run[i - 1], run[i]);
      length += step;
      rows += down;
      columns += Math.sqrt(Math.max(0, step * step - down * down));
    }
    // Each dash has two ends as long as the line is wide.
    double edges = 2 * (rows + width * (run.length + columns * style.dashesInPixel()));
    Rectangle2D bounds = bounds(trace, run, false);
    double within = (bounds.getWidth() + width) * (bounds.getHeight() + width);
    return path(run)
        + length * style.dashesInPixel() * DASH
        + edges * EDGE_ROW
        + Math.min(within, (length + width) * (width + 8)) * PIXEL
        + shading(Math.min(within, (length + width) * (width + 32)))
        + within * BOUNDS_PIXEL;
  }

  private static double path(int[] run) {
    return SHAPE + run.length * (CORNER + run.length * CORNER_PAIR);
  }

  /** In pixels, and no less than what is seen of the line between two points. */
  double length(PlacedPoints trace, int from, int to) {
    double along = along(trace.along()[to]) - along(trace.along()[from]);
    double across = across(trace.value()[to]) - across(trace.value()[from]);
    return Math.sqrt(along * along + across * across);
  }

  private double rows(PlacedPoints trace, double[] values, int from, int to) {
    double[] heights = horizontal ? trace.along() : values;
    return Math.abs(y(heights[to]) - y(heights[from]));
  }

  /** Only its size counts. */
  private Rectangle2D bounds(PlacedPoints trace, int[] run, boolean withBase) {
    Rectangle2D bounds =
        new Rectangle2D.Double(along(trace.along()[run[0]]), across(trace.value()[run[0]]), 0, 0);
    for (int point : run) {
      double along = along(trace.along()[point]);
      bounds.add(along, across(trace.value()[point]));
      if (withBase) {
        bounds.add(along, across(trace.base()[point]));
      }
    }
    return bounds;
  }

  private double along(double position) {
    return horizontal ? y(position) : x(position);
  }

  private double across(double position) {
    return horizontal ? x(position) : y(position);
  }

  private double x(double position) {
    return within(position, clip.getMinX(), clip.getMaxX());
  }

  private double y(double position) {
    return within(position, clip.getMinY(), clip.getMaxY());
  }

  /** A gap's NaN would make the whole estimate one. */
  private double within(double position, double min, double max) {
    return (Double.isNaN(position) ? min : Math.clamp(position, min, max)) * dpr;
  }
}
