package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import java.util.List;

/**
 * A linear gradient across the whole image, from its left, its top or its top left corner.
 *
 * @param stops at least two, with offsets that rise from 0 to 1
 */
public record Gradient(Direction direction, List<Stop> stops) {

  public enum Direction {
    HORIZONTAL,
    VERTICAL,
    BOTH
  }

  public record Stop(double offset, Rgba color) {}

  /** The color halfway, for marks that take no gradient. */
  public Rgba middle() {
    int after = 1;
    while (after < stops.size() - 1 && stops.get(after).offset() < 0.5) {
      after++;
    }
    Stop from = stops.get(after - 1);
    Stop to = stops.get(after);
    double part = Math.clamp((0.5 - from.offset()) / (to.offset() - from.offset()), 0, 1);
    return Rgba.of(
        mix(from.color().red(), to.color().red(), part),
        mix(from.color().green(), to.color().green(), part),
        mix(from.color().blue(), to.color().blue(), part),
        mix(from.color().alpha(), to.color().alpha(), part));
  }

  private static int mix(int from, int to, double part) {
    return (int) Math.round(from + (to - from) * part);
  }
}
