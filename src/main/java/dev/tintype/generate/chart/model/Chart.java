package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked configuration.
 *
 * @param index the axis of the labels, or of a scatter chart's x
 * @param values one or two axes
 */
public record Chart(
    Kind kind,
    boolean horizontal,
    List<String> labels,
    List<Series> series,
    Axis index,
    List<Axis> values,
    Caption title,
    Caption legend,
    DataLabels valueLabels,
    FigureOptions figure) {

  public enum Kind {
    LINE,
    BAR,
    PIE,
    DOUGHNUT,
    SCATTER,
    BUBBLE,
    RADAR,
    SPARKLINE;

    public boolean isPie() {
      return this == PIE || this == DOUGHNUT;
    }
  }

  public enum Side {
    TOP,
    BOTTOM,
    LEFT,
    RIGHT;

    public boolean isUpright() {
      return this == LEFT || this == RIGHT;
    }

    public Side opposite() {
      return switch (this) {
        case TOP -> BOTTOM;
        case BOTTOM -> TOP;
        case LEFT -> RIGHT;
        case RIGHT -> LEFT;
      };
    }
  }

  /** Text around the data. Without a color, the theme chooses one. */
  public record Caption(
      boolean shown,
      List<String> lines,
      Side side,
      double size,
      @Nullable Rgba color,
      @Nullable Boolean bold) {
    public Caption(
        boolean shown, List<String> lines, Side side, double size, @Nullable Rgba color) {
      this(shown, lines, side, size, color, null);
    }
  }

  /**
   * {@code min}, {@code max} and {@code step} are NaN where the data decides.
   *
   * @param offset whether the first and last points have room beside them
   * @param time only on a time axis
   * @param labels only on a value axis of categories
   */
  public record Axis(
      Type type,
      Side side,
      boolean shown,
      boolean grid,
      boolean stacked,
      boolean fromZero,
      double min,
      double max,
      double step,
      double suggestedMin,
      double suggestedMax,
      Caption title,
      Caption ticks,
      boolean reverse,
      boolean offset,
      TickRules rules,
      GridStyle lines,
      @Nullable TimeTicks time,
      List<Annotation> annotations,
      List<String> labels) {
    public enum Type {
      CATEGORY,
      LINEAR,
      LOGARITHMIC,
      TIME,
      TIMESERIES
    }
  }

  /**
   * Parallel arrays. On a category axis x is the label's index. A NaN is a gap.
   *
   * @param radius empty unless the points differ in size
   * @param low where floating bars start; empty if there are none
   */
  public record Points(double[] x, double[] y, double[] radius, double[] low) {
    public int size() {
      return y.length;
    }
  }

  /** Colors that repeat along the points, and a gradient for the marks that can show one. */
  public record Shades(List<Rgba> colors, @Nullable Gradient gradient) {
    public Shades(List<Rgba> colors) {
      this(colors, null);
    }

    public Rgba at(int point) {
      return colors.get(point % colors.size());
    }
  }

  /**
   * @param axis an index into the chart's value axes
   */
  public record Series(
      Kind kind, String label, Points points, int axis, String stack, Style style) {}

  /**
   * @param width of a line, or of the border of a bar or slice
   * @param pointRadius NaN where the room decides
   */
  public record Style(
      Shades fill,
      Shades stroke,
      Shades point,
      double width,
      double pointRadius,
      List<Double> dash,
      boolean line,
      boolean filled,
      boolean spanGaps,
      Curve curve,
      FillTarget target,
      BarShape bar,
      Dots dots) {}

  /**
   * @param width of the points' border; NaN where their size decides
   */
  public record Dots(PointShape shape, Shades stroke, double width) {}

  boolean hasBars() {
    return series.stream().anyMatch(one -> one.kind() == Kind.BAR);
  }

  public int pointCount() {
    return series.stream().mapToInt(one -> one.points().size()).sum();
  }
}
