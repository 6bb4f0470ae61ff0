package dev.tintype.generate.chart;

import dev.tintype.base.params.Rgba;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An axis' grid lines. Without colors, the theme chooses.
 *
 * @param colors one for each line, repeated
 */
record GridStyle(List<Rgba> colors, @Nullable Rgba zero, double width, List<Double> dash) {
  static GridStyle read(Option axis) {
    Option grid = axis.get("grid", "gridLines");
    // No border and no tick marks are drawn, so asking for none is honoured.
    Stream.of(grid.get("drawBorder"), grid.get("drawTicks"), axis.get("border.display"))
        .filter(option -> option.peek().asText().equals("false"))
        .forEach(Option::take);
    Option width = grid.get("lineWidth");
    return new GridStyle(
        grid.get("color").colors(),
        grid.get("zeroLineColor").colors().stream().findFirst().orElse(null),
        width.peek().isArray() ? 1 : width.number(0, 50, 1),
        LineStyle.dash(grid.get("borderDash").or(axis.get("border.dash"))));
  }

  Rgba color(int line, boolean atZero, Theme theme) {
    if (atZero && zero != null) {
      return zero;
    }
    if (!colors.isEmpty()) {
      return colors.get(line % colors.size());
    }
    return atZero ? theme.baseline() : theme.grid();
  }
}
