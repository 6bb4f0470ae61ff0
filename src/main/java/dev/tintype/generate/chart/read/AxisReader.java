package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.chart.model.Annotation;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Chart.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code options.scales}: version 2's lists of axes, or version 3's axes by id. */
final class AxisReader {
  private static final int MAX_CATEGORIES = 200;
  private static final int MAX_DECLARED = 20;
  private static final List<Axis.Type> NUMERIC = List.of(Axis.Type.LINEAR, Axis.Type.LOGARITHMIC);
  private static final List<Axis.Type> TIMED = List.of(Axis.Type.TIME, Axis.Type.TIMESERIES);

  private final ConfigOption options;
  private final ConfigOption scales;
  private final Kind kind;
  private final boolean horizontal;
  private final String valueLetter;
  private final Map<String, ConfigOption> declared;
  private final String defaultId;
  private final List<String> used;
  private final boolean version2;
  private final boolean quickChart;
  private final ConfigOption indexOptions;
  private final Map<String, DateReader> valueDates = new HashMap<>();
  private final Map<String, List<String>> valueLabels = new HashMap<>();
  private @Nullable DateReader indexDates;
  private ToDoubleFunction<JsonNode> indexPlace = _ -> Double.NaN;

  AxisReader(
      ConfigOption options,
      Kind kind,
      boolean horizontal,
      List<ConfigOption> datasets,
      boolean version2,
      boolean quickChart) {
    this.version2 = version2;
    this.quickChart = quickChart;
    this.options = options;
    this.scales = options.get("scales");
    this.kind = kind;
    this.horizontal = horizontal;
    valueLetter = horizontal ? "x" : "y";
    declared = declared(valueLetter);
    List<String> named =
        datasets.stream().map(dataset -> dataset.get(valueLetter + "AxisID").text()).toList();
    boolean listed = scales.get(valueLetter + "Axes").isGiven();
    defaultId =
        declared.containsKey(valueLetter)
            ? valueLetter
            : declared.keySet().stream()
                .filter(id -> listed || !named.contains(id))
                .findFirst()
                .orElse(valueLetter);
    used =
        (named.isEmpty() ? Stream.of("") : named.stream())
            .map(id -> id.isEmpty() ? defaultId : id)
            .distinct()
            .sorted(Comparator.comparing(id -> !id.equals(defaultId)))
            .toList();
    if (used.size() > 2) {
      throw Problem.invalid("c", "A chart may have two value axes, not " + used.size() + ".");
    }
    indexOptions =
        declared(horizontal ? "y" : "x").values().stream()
            .filter(_ -> !isRound())
            .findFirst()
            .orElse(absent());
    for (String id : used) {
      ConfigOption axis = declared.getOrDefault(id, absent());
      if (!isRound() && axis.get("type").keyword(TIMED).isPresent()) {
        valueDates.put(id, new DateReader(axis.get("time")));
      }
    }
  }

  private boolean isRound() {
    return kind.isPie() || kind == Kind.RADAR;
  }

  ConfigOption indexOptions() {
    return indexOptions;
  }

  /** Empty unless the dataset's values are categories. */
  List<String> valueLabels(ConfigOption dataset) {
    String id = dataset.get(valueLetter + "AxisID").text();
    return valueLabels.getOrDefault(id.isEmpty() ? defaultId : id, List.of());
  }

  /** Null unless {@link #index} found a time axis. */
  @Nullable DateReader indexDates() {
    return indexDates;
  }

  @Nullable DateReader valueDates(ConfigOption dataset) {
    String id = dataset.get(valueLetter + "AxisID").text();
    return valueDates.get(id.isEmpty() ? defaultId : id);
  }

  private Map<String, ConfigOption> declared(String letter) {
    Map<String, ConfigOption> axes = new LinkedHashMap<>();
    for (ConfigOption axis : scales.get(letter + "Axes").items(MAX_DECLARED)) {
      String id = axis.get("id").text();
      axes.put(id.isEmpty() ? letter + "-axis-" + axes.size() : id, axis);
    }
    scales
        .peek()
        .propertyStream()
        .limit(MAX_DECLARED)
        .filter(entry -> entry.getValue().isObject() && !entry.getKey().endsWith("Axes"))
        .map(Map.Entry::getKey)
        .filter(id -> letterOf(id).equals(letter))
        .forEach(id -> axes.put(id, scales.child(id)));
    return axes;
  }

  private String letterOf(String id) {
    if (id.startsWith("x") || id.startsWith("y")) {
      return id.substring(0, 1);
    }
    return switch (scales.child(id).get("axis", "position").peek().asText()) {
      case "x", "top", "bottom" -> "x";
      case "y", "left", "right" -> "y";
      default -> valueLetter;
    };
  }

  int placeOf(ConfigOption dataset) {
    String id = dataset.get(valueLetter + "AxisID").text();
    return kind == Kind.RADAR ? 0 : used.indexOf(id.isEmpty() ? defaultId : id);
  }

  Axis index(boolean bars, SeriesReader series) {
    for (String id : used) {
      ConfigOption value = declared.getOrDefault(id, absent());
      if (!isRound() && value.get("type").peek().asText().equals("category")) {
        ConfigOption labels = value.get("labels").or(series.data().get(valueLetter + "Labels"));
        valueLabels.put(id, labels.items(MAX_CATEGORIES).stream().map(ConfigOption::text).toList());
      }
    }
    ConfigOption axis = indexOptions;
    boolean numeric = kind == Kind.SCATTER || kind == Kind.BUBBLE || series.hasNumericPositions();
    List<Axis.Type> allowed = new ArrayList<>(List.of(Axis.Type.CATEGORY));
    if (!bars || series.hasNumericPositions()) {
      allowed.addAll(NUMERIC);
    }
    // Labels that are no dates stay labels, and the type is then reported as ignored.
    if (axis.get("type").peek().asText().toLowerCase(Locale.ROOT).startsWith("time")) {
      DateReader dates = new DateReader(axis.get("time"));
      if (series.hasDatePositions(dates) && axis.get("type").keyword(TIMED).isPresent()) {
        allowed.addAll(TIMED);
        indexDates = dates;
      }
    }
    Axis.Type type =
        axis.get("type")
            .keyword(allowed)
            .orElse(numeric && !bars && !isRound() ? Axis.Type.LINEAR : Axis.Type.CATEGORY);
    if (indexDates != null && axis.get("distribution").text().equals("series")) {
      type = Axis.Type.TIMESERIES;
    }
    indexPlace = type == Axis.Type.CATEGORY ? series::find : place(axis, indexDates);
    Side side = side(axis, horizontal ? Side.LEFT : Side.BOTTOM);
    boolean offset = axis.get("offset").flag(false) || bars;
    return read(
        axis,
        new Role(type, side, type != Axis.Type.CATEGORY, false, offset, List.of()),
        indexPlace,
        List.of());
  }

  /** What the chart as a whole makes of an axis, before its own options are read. */
  private record Role(
      Axis.Type type,
      Side side,
      boolean grid,
      boolean fromZero,
      boolean offset,
      List<String> labels) {}

  private static ToDoubleFunction<JsonNode> place(ConfigOption axis, @Nullable DateReader dates) {
    return dates == null ? axis::number : dates::read;
  }

  List<Axis> values(List<Series> series) {
    if (kind.isPie() || kind == Kind.RADAR) {
      ConfigOption axis = kind.isPie() ? absent() : options.get("scales.r", "scale");
      return List.of(
          read(
              axis,
              new Role(Axis.Type.LINEAR, Side.LEFT, true, true, false, List.of()),
              axis::number,
              List.of()));
    }
    List<Axis> axes = new ArrayList<>();
    for (String id : used) {
      int place = axes.size();
      ConfigOption axis = declared.getOrDefault(id, absent());
      Side side;
      if (place == 0) {
        side = side(axis, horizontal ? Side.BOTTOM : Side.LEFT);
      } else {
        side = axes.getFirst().side().opposite();
        axis.get("position").keyword(List.of(side));
      }
      boolean stacked = axis.get("stacked").flag(false);
      // Bars and areas show amounts by their size, which misleads unless they start at zero.
      // QuickChart fills lines unasked, so there only a stack of them counts.
      boolean amounts =
          kind != Kind.SPARKLINE
              && series.stream()
                  .filter(one -> one.axis() == place)
                  .anyMatch(
                      one ->
                          one.kind() == Kind.BAR
                              || (one.style().filled() && (!quickChart || stacked)));
      DateReader dates = valueDates.get(id);
      List<String> labels = valueLabels.getOrDefault(id, List.of());
      Axis.Type type =
          dates != null
              ? Axis.Type.TIME
              : axis.get("type")
                  .keyword(labels.isEmpty() ? NUMERIC : List.of(Axis.Type.CATEGORY))
                  .orElse(Axis.Type.LINEAR);
      ToDoubleFunction<JsonNode> value =
          labels.isEmpty() ? place(axis, dates) : label -> SeriesReader.indexIn(labels, label);
      axes.add(
          read(
              axis,
              new Role(
                  type,
                  side,
                  place == 0,
                  amounts,
                  !labels.isEmpty() && axis.get("offset").flag(false),
                  labels),
              value,
              annotations(place, value)));
    }
    return axes;
  }

  /** Those that name this value axis; the first axis also has those that name none. */
  private List<Annotation> annotations(int place, ToDoubleFunction<JsonNode> value) {
    AnnotationReader reader = new AnnotationReader(options, horizontal, version2);
    List<Annotation> found = new ArrayList<>();
    for (ConfigOption one : reader.all()) {
      String id = one.get("scaleID", valueLetter + "ScaleID").text();
      String other = horizontal ? "y" : "x";
      boolean onIndex =
          !declared.containsKey(id) && (id.startsWith(other) || declared(other).containsKey(id));
      if (Math.max(0, used.indexOf(id)) == place) {
        reader
            .read(one, onIndex ? other : valueLetter, lenient(indexPlace), lenient(value))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /** An annotation that is out of place is left out, and the chart is still drawn. */
  private static ToDoubleFunction<JsonNode> lenient(ToDoubleFunction<JsonNode> place) {
    return value -> {
      try {
        return place.applyAsDouble(value);
      } catch (Problem e) {
        return Double.NaN;
      }
    };
  }

  private static ConfigOption absent() {
    return new ConfigOption(MissingNode.getInstance());
  }

  private static Side side(ConfigOption axis, Side usual) {
    return axis.get("position").keyword(List.of(usual, usual.opposite())).orElse(usual);
  }

  /** A label or a date that the axis does not know stays unread. */
  private static double limit(
      ConfigOption limit, Axis.Type type, ToDoubleFunction<JsonNode> place) {
    if (NUMERIC.contains(type)) {
      return limit.number();
    }
    double value = place.applyAsDouble(limit.peek());
    if (!Double.isNaN(value)) {
      limit.take();
    }
    return value;
  }

  private Axis read(
      ConfigOption axis,
      Role role,
      ToDoubleFunction<JsonNode> place,
      List<Annotation> annotations) {
    Axis.Type type = role.type();
    ConfigOption range = type == Axis.Type.CATEGORY ? absent() : axis;
    ConfigOption upper = axis.get("max", "ticks.max", "time.max");
    double min = limit(axis.get("min", "ticks.min", "time.min"), type, place);
    double max = limit(upper, type, place);
    if (min >= max && type != Axis.Type.CATEGORY) {
      throw upper.invalid("a number above min", upper.peek());
    }
    ConfigOption format = options.get("plugins.tickFormat");
    boolean numbers = NUMERIC.contains(type);
    ConfigOption lines = axis.get("grid", "gridLines");
    ConfigOption display = axis.get("display");
    boolean shown = display.text().equals("auto") || display.flag(kind != Kind.SPARKLINE);
    return new Axis(
        type,
        role.side(),
        shown,
        lines.get("display").flag(true)
            && lines
                .get("drawOnChartArea")
                .flag(role.grid() || lines.get("display").flag(lines.get("color").isGiven())),
        axis.get("stacked").flag(false),
        range.get("beginAtZero", "ticks.beginAtZero").flag(role.fromZero()),
        min,
        max,
        type == Axis.Type.LINEAR ? range.get("ticks.stepSize").number() : Double.NaN,
        limit(range.get("suggestedMin", "ticks.suggestedMin"), type, place),
        limit(range.get("suggestedMax", "ticks.suggestedMax"), type, place),
        CaptionReader.title(axis.get("title", "scaleLabel"), 12),
        CaptionReader.caption(axis.get("ticks"), "", true, List.of()),
        axis.get("reverse", "ticks.reverse").flag(false),
        role.offset(),
        TickReader.rules(axis.get("ticks"), numbers ? format : absent(), version2),
        TickReader.grid(axis),
        TIMED.contains(type) ? TickReader.time(axis) : null,
        annotations,
        role.labels());
  }
}
