package dev.tintype.generate.chart.model;

/**
 * What the area under a line reaches to.
 *
 * @param value a value on the axis, or the number of a series
 */
public record FillTarget(Edge edge, double value) {
  public static final FillTarget BASE = new FillTarget(Edge.ORIGIN, 0);

  public enum Edge {
    ORIGIN,
    STACK,
    START,
    END,
    VALUE,
    SERIES
  }
}
