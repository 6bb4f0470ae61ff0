package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An axis' grid lines. Without colors, the theme chooses.
 *
 * @param colors one for each line, repeated
 */
public record GridStyle(List<Rgba> colors, @Nullable Rgba zero, double width, List<Double> dash) {

  public Rgba color(int line, boolean atZero, Theme theme) {
    if (atZero && zero != null) {
      return zero;
    }
    if (!colors.isEmpty()) {
      return colors.get(line % colors.size());
    }
    return atZero ? theme.baseline() : theme.grid();
  }
}
