package dev.tintype.generate.chart.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tintype.generate.chart.script.Script;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The point that a label belongs to, as Chart.js shows it to functions.
 *
 * @param data the configuration's
 * @param dataset its place among all the datasets, hidden ones included
 */
public record LabelContext(JsonNode data, int dataset, int point, CostMeter cost) {
  /**
   * Nanoseconds for a usual call. Its steps are bounded, and the deadline is checked before each.
   */
  private static final double CALL = 20_000;

  public static Map<String, Object> chart(JsonNode data) {
    return Map.of("data", data, "config", Map.of("data", data));
  }

  public Map<String, Object> fields() {
    return Map.of(
        "active",
        false,
        "chart",
        chart(data),
        "dataIndex",
        point,
        "datasetIndex",
        dataset,
        "dataset",
        data.path("datasets").path(dataset));
  }

  /** As it was written, which may be a string or {@code {x, y}}. */
  public Object datum(double otherwise) {
    JsonNode datum = data.path("datasets").path(dataset).path("data").path(point);
    return datum.isMissingNode() ? otherwise : datum;
  }

  Optional<Script.Result> call(ChartFunction function, List<?> arguments) {
    cost.spend(CALL);
    return function.call(arguments);
  }

  public Optional<List<String>> lines(ChartFunction function, List<?> arguments) {
    cost.spend(CALL);
    return function.lines(arguments);
  }
}
