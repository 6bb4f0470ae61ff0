package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.base.params.Parameters;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Points;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads datasets, and gathers the labels that they name. */
final class SeriesReader {

  private final StyleReader styles;
  private final List<ConfigOption> datasets;
  private final boolean horizontal;
  private final boolean version2;
  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final ConfigOption contents;
  private final JsonNode givenLabels;
  private final Map<Integer, Double> numbers = new HashMap<>();

  SeriesReader(
      ConfigOption config,
      List<ConfigOption> datasets,
      boolean horizontal,
      boolean version2,
      boolean quickChart) {
    this.datasets = datasets;
    this.horizontal = horizontal;
    this.version2 = version2;
    // QuickChart straightens charts of lines, and leaves version 2's curves in the others.
    boolean curved =
        quickChart && version2 && !config.get("type").peek().asText().matches("(?i)(spark)?line");
    styles = new StyleReader(config.get("options"), datasets.size(), version2, curved ? 0.4 : 0);
    contents = config.get("data");
    ConfigOption given = contents.get("labels", horizontal ? "yLabels" : "xLabels");
    if (given.isGiven() && !given.take().isArray()) {
      throw given.invalid("a list", given.peek());
    }
    int points = datasets.stream().mapToInt(dataset -> dataset.get("data").peek().size()).sum();
    int most = Math.max(points, given.peek().size());
    if (most > ChartLimits.MAX_POINTS) {
      throw ChartLimits.tooLong(
          "A chart may have " + ChartLimits.MAX_POINTS + " points, not " + most + ".");
    }
    givenLabels = given.peek();
    given.peek().forEach(label -> addLabel(PlainText.of(label)));
  }

  ConfigOption data() {
    return contents;
  }

  /** NaN if it is none of them. */
  static double indexIn(List<String> categories, JsonNode value) {
    int place =
        value.isValueNode() && !value.isNull() ? categories.indexOf(PlainText.of(value)) : -1;
    return place >= 0 ? place : value.isNumber() ? value.doubleValue() : Double.NaN;
  }

  List<String> labels() {
    return labels;
  }

  /** Whether the points bring numbers for positions, in place of labels. */
  boolean hasNumericPositions() {
    return labels.isEmpty()
        && datasets.stream()
            .anyMatch(dataset -> position(dataset.get("data").peek().path(0)).isNumber());
  }

  /** Whether there are labels or positions, and all of them are dates. */
  boolean hasDatePositions(DateReader dates) {
    List<JsonNode> positions = new ArrayList<>();
    for (ConfigOption dataset : datasets) {
      JsonNode data = dataset.get("data").peek();
      data.fieldNames().forEachRemaining(key -> positions.add(TextNode.valueOf(key)));
      for (int i = 0; data.isArray() && i < data.size(); i++) {
        JsonNode own =
            data.get(i).isArray() && !labels.isEmpty()
                ? givenLabels.path(i)
                : position(data.get(i));
        positions.add(own.isMissingNode() ? givenLabels.path(i) : own);
      }
    }
    positions.removeIf(position -> position.asText("").isBlank());
    return !positions.isEmpty()
        && positions.stream().noneMatch(position -> Double.isNaN(dates.read(position)));
  }

  /** A label's index, by its text or its number. NaN if there is none. */
  double find(JsonNode label) {
    Integer place =
        label.isMissingNode() || label.isNull() ? null : places.get(PlainText.of(label));
    // Version 2 looks for a number among labels that are numbers, before it counts places.
    if (version2 && place != null && givenLabels.path(place).isNumber()) {
      return place;
    }
    if (label.isNumber() && (place == null || label.doubleValue() < labels.size())) {
      return label.doubleValue();
    }
    return place == null ? Double.NaN : place;
  }

  private JsonNode position(JsonNode point) {
    JsonNode position = point.isArray() ? point.path(0) : point.path(horizontal ? "y" : "x");
    return position.isMissingNode() ? point.path("t") : position;
  }

  private int addLabel(String label) {
    places.putIfAbsent(label, labels.size());
    labels.add(label);
    return labels.size() - 1;
  }

  private int placeOf(String label) {
    Integer place = places.get(label);
    return place == null ? addLabel(label) : place;
  }

  Series read(ConfigOption dataset, Kind kind, int number, Axis.Type index, AxisReader axes) {
    Points points = points(dataset, kind, index == Axis.Type.CATEGORY, axes);
    return new Series(
        kind,
        dataset.get("label").text(),
        points,
        axes.placeOf(dataset),
        dataset.get("stack").text(),
        styles.read(dataset, kind, number, axes.indexOptions()));
  }

  private Points points(ConfigOption dataset, Kind kind, boolean categories, AxisReader axes) {
    ConfigOption data = dataset.get("data");
    JsonNode values = data.take();
    DateReader dates = axes.indexDates();
    List<String> names = axes.valueLabels(dataset);
    DateReader valueDates = axes.valueDates(dataset);
    ToDoubleFunction<JsonNode> number =
        value -> names.isEmpty() ? value(data, value, valueDates) : indexIn(names, value);
    if (data.isGiven()
        && !values.isArray()
        && !(values.isObject() && (categories || dates != null))) {
      throw data.invalid("a list", values);
    }
    int size = values.size();
    double[] x = new double[size];
    double[] y = new double[size];
    double[] low = new double[0];
    Iterator<String> keys = values.fieldNames();
    int i = 0;
    for (JsonNode point : values) {
      boolean pair = point.isArray() && !(kind == Kind.BAR && (categories || !labels.isEmpty()));
      JsonNode position = point.isArray() && !pair ? MissingNode.getInstance() : position(point);
      if (keys.hasNext()) {
        position = TextNode.valueOf(keys.next());
      }
      if (dates != null) {
        x[i] = dates.read(position.isMissingNode() ? givenLabels.path(i) : position);
      } else if (!position.isMissingNode()) {
        x[i] = categories ? placeOf(position, i) : data.number(position);
      } else if (categories) {
        x[i] = i < labels.size() ? i : addLabel("");
      } else {
        x[i] = i < labels.size() ? labelAsNumber(i) : i;
      }
      JsonNode value =
          pair ? point.path(1) : point.isObject() ? point.path(horizontal ? "x" : "y") : point;
      if (value.isArray() && kind == Kind.BAR) {
        if (low.length == 0) {
          low = new double[size];
          Arrays.fill(low, Double.NaN);
        }
        low[i] = number.applyAsDouble(value.path(0));
        value = value.path(value.size() > 1 ? 1 : 0);
      }
      y[i++] = number.applyAsDouble(value);
    }
    return new Points(x, y, radii(dataset, kind), low);
  }

  /** A number that is no label's text belongs to the label at its own place, as in Chart.js. */
  private int placeOf(JsonNode position, int point) {
    String label = PlainText.of(position);
    return position.isNumber() && !places.containsKey(label) && point < givenLabels.size()
        ? point
        : placeOf(label);
  }

  private static double value(ConfigOption data, JsonNode value, @Nullable DateReader dates) {
    if (dates == null || value.asText("").isBlank()) {
      return data.number(value);
    }
    double time = dates.read(value);
    if (Double.isNaN(time)) {
      throw data.invalid("a date such as 2024-01-31", value);
    }
    return time;
  }

  private static double[] radii(ConfigOption dataset, Kind kind) {
    ConfigOption source = dataset.get("pointRadius", "radius");
    Stream<JsonNode> given = Stream.empty();
    if (kind == Kind.BUBBLE) {
      source = dataset.get("data");
      given =
          source
              .peek()
              .valueStream()
              .map(point -> point.isArray() ? point.path(2) : point.path("r"));
    } else if (source.peek().isArray()
        && !source.peek().isEmpty()
        && kind != Kind.BAR
        && !kind.isPie()) {
      JsonNode list = source.take();
      given =
          IntStream.range(0, dataset.get("data").peek().size())
              .mapToObj(i -> list.get(i % list.size()));
    }
    return given
        .mapToDouble(source::number)
        .map(radius -> Double.isNaN(radius) ? 4 : Math.clamp(radius, 0, StyleReader.MAX_RADIUS))
        .toArray();
  }

  /** Read once, however many datasets ask. */
  private double labelAsNumber(int place) {
    return numbers.computeIfAbsent(
        place, _ -> Parameters.parseDecimal(labels.get(place)).orElse((double) place));
  }
}
