package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.ChartFunction;
import dev.tintype.generate.chart.model.DataLabels;
import dev.tintype.generate.chart.model.DataLabels.OfSeries;
import dev.tintype.generate.chart.model.LabelStyle;
import dev.tintype.generate.chart.model.LabelStyle.Frame;
import dev.tintype.generate.chart.model.OutlabelOptions;
import dev.tintype.generate.chart.model.PlainText;
import dev.tintype.generate.chart.model.PointOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the options of Chart.js's datalabels and outlabels plugins. */
final class LabelReader {
  private static final int MAX_ON_A_POINT = 4;

  private static final int MAX_LINES = 10;

  private LabelReader() {}

  /**
   * @param usual how many of the first datasets have labels even if the plugin is not named
   * @param outlabeled whether the type has labels around the pie
   */
  static DataLabels read(
      ConfigOption config, Kind kind, int usual, boolean outlabeled, boolean centred) {
    ConfigOption shared = config.get("options.plugins.datalabels");
    ConfigOption around = config.get("options.plugins.outlabels");
    List<ConfigOption> datasets = config.get("data.datasets").items(ChartLimits.MAX_SERIES);
    List<OfSeries> series = new ArrayList<>();
    for (int i = 0; i < datasets.size(); i++) {
      ConfigOption dataset = datasets.get(i);
      if (dataset.get("hidden").flag(false)) {
        continue;
      }
      ConfigOption own = dataset.get("outlabels");
      OutlabelOptions outside =
          kind.isPie() && isOn(own, around, outlabeled)
              ? outlabels(new OptionLayers(List.of(own, around)))
              : null;
      boolean otherwise = series.size() < usual && outside == null;
      series.add(new OfSeries(i, styles(dataset.get("datalabels"), shared, otherwise), outside));
    }
    boolean functions =
        series.stream()
            .anyMatch(
                one ->
                    one.styles().stream().anyMatch(LabelStyle::hasFunctions)
                        || (one.outside() != null && one.outside().style().hasFunctions()));
    return new DataLabels(
        series, functions ? config.get("data").peek() : NullNode.getInstance(), centred);
  }

  private static boolean isOn(ConfigOption own, ConfigOption shared, boolean otherwise) {
    ConfigOption first = own.or(shared);
    return first.peek().isBoolean() ? first.flag(true) : otherwise || first.isGiven();
  }

  private static List<LabelStyle> styles(ConfigOption own, ConfigOption shared, boolean otherwise) {
    if (!isOn(own, shared, otherwise)) {
      return List.of();
    }
    List<List<ConfigOption>> labels =
        Stream.of(shared, own)
            .flatMap(place -> place.get("labels").peek().propertyStream())
            .map(Map.Entry::getKey)
            .distinct()
            .limit(MAX_ON_A_POINT)
            .filter(name -> !own.get("labels").child(name).peek().isNull())
            .map(
                name ->
                    List.of(
                        own.get("labels").child(name),
                        own,
                        shared.get("labels").child(name),
                        shared))
            .toList();
    return (labels.isEmpty() ? List.of(List.of(own, shared)) : labels)
        .stream()
            .map(places -> style(new OptionLayers(places), 12, 0))
            .filter(style -> !style.display().values().equals(List.of("false")))
            .toList();
  }

  private static OutlabelOptions outlabels(OptionLayers layers) {
    ConfigOption text = layers.get("text");
    String template = text.peek().isTextual() ? text.take().asText() : "%l %p";
    layers.get("font.resizable").take();
    double most = FontReader.size(layers.get("font.maxSize"), 200);
    double size = Math.min(most, FontReader.size(layers.get("font.minSize"), 12));
    return new OutlabelOptions(
        style(layers, size, 0),
        template
            .lines()
            .limit(MAX_LINES)
            .map(line -> PlainText.of(TextNode.valueOf(line)))
            .toList(),
        layers.number(0, 200, 30, "stretch"),
        colors(layers.get("lineColor")),
        layers.number(0, 20, 2, "lineWidth"),
        (int) layers.number(0, 9, 1, "percentPrecision"),
        (int) layers.number(0, 9, 3, "valuePrecision"));
  }

  static LabelStyle style(OptionLayers layers, double size, double radius) {
    return new LabelStyle(
        words(layers.get("display")),
        layers.get("formatter", "text").function().orElse(null),
        colors(layers.get("color", "fontColor", "font.color")),
        colors(layers.get("backgroundColor")),
        colors(layers.get("borderColor")),
        words(layers.get("anchor")),
        words(layers.get("align")),
        words(layers.get("offset")),
        words(layers.get("rotation")),
        FontReader.size(layers.get("font.size", "fontSize"), size),
        Boolean.TRUE.equals(FontReader.bold(layers.get("font.weight", "font.style", "fontStyle"))),
        new Frame(
            padding(layers, "top"),
            padding(layers, "right"),
            padding(layers, "bottom"),
            padding(layers, "left"),
            layers.number(0, 1000, radius, "borderRadius"),
            layers.number(0, 50, 0, "borderWidth")));
  }

  private static double padding(OptionLayers layers, String side) {
    boolean bySide = layers.get("padding").peek().isObject();
    return layers.number(0, 200, 4, bySide ? "padding." + side : "padding");
  }

  /** A function that cannot be evaluated counts as not given, and stays unread. */
  private static PointOption words(ConfigOption option) {
    return new PointOption(
        option.items(ChartLimits.MAX_POINTS).stream().map(ConfigOption::text).toList(),
        option.function().orElse(null));
  }

  private static PointOption colors(ConfigOption option) {
    Optional<ChartFunction> function = option.function();
    return function.isPresent()
        ? new PointOption(List.of(), function.get())
        : new PointOption(
            option.colors().stream()
                .map(color -> color.hex() + HexFormat.of().toHexDigits((byte) color.alpha()))
                .toList(),
            null);
  }
}
