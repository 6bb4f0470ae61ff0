package dev.tintype.generate.chart.read;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.CentreLine;
import dev.tintype.generate.chart.model.LabelContext;
import dev.tintype.generate.chart.model.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the text in the hole of a doughnut or a radial gauge. */
final class CentreTextReader {
  private static final int MAX_LINES = 10;

  private CentreTextReader() {}

  /** The doughnutlabel plugin's. */
  static List<CentreLine> ofDoughnut(ConfigOption config) {
    ConfigOption plugin = config.get("options.plugins.doughnutlabel");
    List<CentreLine> lines = new ArrayList<>();
    for (ConfigOption label : plugin.get("labels").items(MAX_LINES)) {
      OptionLayers layers = new OptionLayers(List.of(label, plugin));
      double size = FontReader.size(layers.get("font.size"), 12);
      boolean bold = Boolean.TRUE.equals(FontReader.bold(layers.get("font.weight", "font.style")));
      Rgba color = layers.get("color", "font.color").firstColor();
      Map<String, Object> chart = LabelContext.chart(config.get("data").peek());
      text(label.get("text"), List.of(chart), List.of())
          .forEach(text -> lines.add(new CentreLine(text, size, bold, color)));
    }
    return plugin.get("display").flag(true) ? lines.stream().limit(MAX_LINES).toList() : List.of();
  }

  static List<CentreLine> ofRadialGauge(ConfigOption centre, ConfigOption dataset) {
    double value = dataset.number(dataset.get("data").peek().path(0));
    if (!centre.get("displayText").flag(true) || Double.isNaN(value)) {
      return List.of();
    }
    ConfigOption given = centre.get("fontSize");
    double size = FontReader.size(given, 0.6);
    boolean bold = Boolean.TRUE.equals(FontReader.bold(centre.get("fontWeight", "fontStyle")));
    Rgba color = centre.get("fontColor").firstColor();
    List<Object> arguments = List.of(value, centre.peek());
    List<CentreLine> lines = new ArrayList<>();
    text(centre.get("text"), arguments, List.of(NumberText.value(value)))
        .forEach(text -> lines.add(new CentreLine(text, size, bold, color)));
    text(centre.get("subText"), arguments, List.of())
        .forEach(
            text ->
                lines.add(
                    new CentreLine(text, size < 1 ? 0.2 : Math.max(4, size / 2), false, color)));
    return lines;
  }

  private static List<String> text(ConfigOption text, List<?> arguments, List<String> otherwise) {
    return text.isGiven()
        ? List.of(text.text())
        : text.function().flatMap(function -> function.lines(arguments)).orElse(otherwise);
  }
}
