package dev.tintype.chart;

import dev.tintype.generator.Spec;
import dev.tintype.imaging.Rgba;
import dev.tintype.imaging.Size;
import java.time.Duration;
import java.util.List;

/**
 * @param size before {@code dpr}
 */
record ChartSpec(
    Chart chart, Size size, double dpr, Rgba background, Duration ttl, List<String> ignored)
    implements Spec {
  @Override
  public List<?> identity() {
    return List.of(ChartJson.digest(chart), size, dpr, background);
  }

  @Override
  public String label() {
    return String.join(" ", chart.title().lines());
  }
}
