package dev.tintype.generate.chart.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an axis' {@code ticks} ask of their number, their text and their slant.
 *
 * @param byLabel whether the callback is given a category's or a date's text, and not its number
 * @param precision the most decimals in a step
 * @param skip whether labels are thinned before they are turned upright
 */
public record TickRules(
    @Nullable ChartFunction callback,
    boolean byLabel,
    @Nullable NumberStyle format,
    int maxCount,
    int precision,
    double minDegrees,
    double maxDegrees,
    boolean skip,
    boolean bold,
    double padding) {

  /**
   * A label that the callback hides is empty, and one for which it fails stays as it was.
   *
   * @param named whether the ticks are categories or dates
   */
  public List<String> labels(List<Double> values, List<String> usual, boolean named) {
    if (callback == null) {
      return format == null || named ? usual : values.stream().map(format::write).toList();
    }
    List<?> given = named && byLabel ? usual : values.stream().map(NumberText::rounded).toList();
    // Version 2 lists the values, and later ones objects that hold them.
    List<?> all = byLabel ? given : given.stream().map(value -> Map.of("value", value)).toList();
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                callback
                    .lines(List.of(given.get(i), i, all))
                    .map(lines -> String.join(" ", lines))
                    .orElse(usual.get(i)))
        .toList();
  }
}
