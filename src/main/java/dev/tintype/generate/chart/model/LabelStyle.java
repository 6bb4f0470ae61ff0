package dev.tintype.generate.chart.model;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a label says, how it looks, and where it stands at its mark.
 *
 * @param rotation in degrees
 */
public record LabelStyle(
    PointOption display,
    @Nullable ChartFunction formatter,
    PointOption color,
    PointOption background,
    PointOption border,
    PointOption anchor,
    PointOption align,
    PointOption offset,
    PointOption rotation,
    double size,
    boolean bold,
    Frame frame) {
  /** The box around the text, in pixels. */
  public record Frame(
      double top, double right, double bottom, double left, double radius, double border) {}

  public boolean framed() {
    return background.given() || (border.given() && frame.border() > 0);
  }

  public boolean placed() {
    return anchor.given() || align.given();
  }

  public boolean hasFunctions() {
    return formatter != null
        || Stream.of(display, color, background, border, anchor, align, offset, rotation)
            .anyMatch(option -> option.function() != null);
  }
}
