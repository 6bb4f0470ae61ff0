package dev.tintype.generate.chart.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of Chart.js's datalabels and outlabels plugins.
 *
 * @param series one for each of the chart's
 * @param data the configuration's, if there are functions to see it
 * @param centred whether a bar's label stands in its middle unless told otherwise
 */
public record DataLabels(List<OfSeries> series, JsonNode data, boolean centred) {

  /**
   * @param dataset its place among all the datasets, hidden ones included
   */
  public record OfSeries(int dataset, List<LabelStyle> styles, @Nullable OutlabelOptions outside) {}

  public boolean shown() {
    return series.stream().anyMatch(one -> !one.styles().isEmpty());
  }

  /** The largest font's size, with an allowance for a label's frame. */
  public double size() {
    return series.stream()
        .flatMap(one -> one.styles().stream())
        .mapToDouble(style -> style.size() + (style.framed() ? style.frame().top() + 3 : 0))
        .max()
        .orElse(0);
  }

  public LabelContext context(int series, int point, CostMeter cost) {
    return new LabelContext(data, this.series.get(series).dataset(), point, cost);
  }
}
