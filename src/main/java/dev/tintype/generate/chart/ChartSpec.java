package dev.tintype.generate.chart;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.imaging.geometry.Size;
import java.time.Duration;
import java.util.List;

/**
 * @param size before {@code dpr}
 */
record ChartSpec(
    Chart chart, Size size, double dpr, Rgba background, Duration ttl, List<String> ignored)
    implements GeneratorSpec {
  @Override
  public void addTo(CanonicalForm form) {
    form.add("chart", ChartJson.digest(chart))
        .add("size", size)
        .add("dpr", dpr)
        .add("background", background);
  }

  @Override
  public String label() {
    return String.join(" ", chart.title().lines());
  }

  @Override
  public boolean isCostly() {
    return true;
  }
}
