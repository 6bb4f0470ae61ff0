package dev.tintype.generate.chart.model;

/** How a line gets from one point to the next. */
public record Curve(Form form, double tension) {
  public static final Curve STRAIGHT = new Curve(Form.STRAIGHT, 0);

  public enum Form {
    STRAIGHT,
    SPLINE,
    MONOTONE,
    BEFORE,
    AFTER,
    MIDDLE
  }
}
