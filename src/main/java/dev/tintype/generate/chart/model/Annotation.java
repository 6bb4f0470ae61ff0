package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart.Caption;
import java.util.List;

/**
 * A line, a shape or a label that is placed by the axes.
 *
 * @param along the index axis
 * @param across it, on the value axis that holds the annotation
 * @param behind the series
 * @param widens whether the axes reach out to show it
 */
public record Annotation(
    Type type,
    Span along,
    Span across,
    Rgba fill,
    Rgba stroke,
    double width,
    List<Double> dash,
    double radius,
    boolean behind,
    boolean widens,
    Tag tag) {
  public enum Type {
    LINE,
    BOX,
    ELLIPSE,
    POINT,
    LABEL
  }

  /** A NaN is the edge of the plot. */
  public record Span(double from, double to) {
    static final Span WHOLE = new Span(Double.NaN, Double.NaN);
  }

  /**
   * @param x where it stands in the annotation, from 0 at the left to 1 at the right
   * @param y from 0 at the top to 1 at the bottom
   * @param right how far it is moved from there
   */
  public record Tag(
      Caption text, boolean bold, Rgba ground, double x, double y, double right, double down) {}
}
