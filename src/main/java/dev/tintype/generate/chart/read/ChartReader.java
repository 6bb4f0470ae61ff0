package dev.tintype.generate.chart.read;

import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.DataLabels;
import dev.tintype.generate.chart.model.FigureOptions.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a Chart.js configuration, in the spellings of versions 2 and 3. */
public final class ChartReader {
  private static final int MAX_ROUND_POINTS = 1000;

  private ChartReader() {}

  public static Chart read(ConfigOption config, boolean version2, boolean quickChart) {
    ConfigOption options = config.get("options");
    List<ConfigOption> datasets =
        config.get("data.datasets").items(ChartLimits.MAX_SERIES).stream()
            .filter(dataset -> !isHidden(dataset))
            .toList();
    ConfigOption type = config.get("type");
    if (!type.isGiven() && !datasets.isEmpty()) {
      type = datasets.getFirst().get("type");
    }
    Kind kind = kind(type);
    Form form = Form.of(type.text());
    boolean flat = !kind.isPie() && kind != Kind.RADAR;
    boolean horizontal =
        flat
            && (options.get("indexAxis").text().equalsIgnoreCase("y")
                || form == Form.PROGRESS_BAR
                || type.text().equalsIgnoreCase("horizontalBar"));
    List<Kind> kinds = datasets.stream().map(dataset -> kind(dataset, kind)).toList();
    SeriesReader reader = new SeriesReader(config, datasets, horizontal, version2, quickChart);
    AxisReader axes =
        new AxisReader(
            options,
            form == Form.POLAR_AREA ? Kind.RADAR : kind,
            horizontal,
            datasets,
            version2,
            quickChart);
    Axis index = axes.index(kinds.contains(Kind.BAR), reader);
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < datasets.size(); i++) {
      ConfigOption dataset = datasets.get(i);
      series.add(reader.read(dataset, kinds.get(i), i, index.type(), axes));
    }
    boolean named = kind.isPie() || series.stream().anyMatch(one -> !one.label().isEmpty());
    Chart chart =
        new Chart(
            kind,
            horizontal,
            reader.labels(),
            series,
            index,
            axes.values(series),
            CaptionReader.title(options.get("plugins.title", "title"), 16),
            CaptionReader.caption(
                options.get("plugins.legend", "legend"),
                "labels.",
                named && kind != Kind.SPARKLINE && !form.isMeter(),
                List.of(Side.values())),
            valueLabels(config, kind, form, quickChart),
            FigureReader.read(config, datasets, kind, form, version2));
    if ((!flat || form.isMeter())
        && Math.max(chart.pointCount(), chart.labels().size()) > MAX_ROUND_POINTS) {
      throw ChartLimits.tooLong(
          "A round chart or a progress bar may have " + MAX_ROUND_POINTS + " points.");
    }
    return chart;
  }

  private static boolean isHidden(ConfigOption dataset) {
    if (!dataset.peek().isObject()) {
      throw dataset.invalid("an object with data", dataset.peek());
    }
    boolean hidden = dataset.get("hidden").flag(false);
    if (hidden) {
      dataset.take();
    }
    return hidden;
  }

  private static Kind kind(ConfigOption type) {
    return switch (type.text().toLowerCase(Locale.ROOT)) {
      case "horizontalbar", "progressbar" -> Kind.BAR;
      case "outlabeledpie", "polararea" -> Kind.PIE;
      case "donut", "outlabeleddoughnut", "gauge", "radialgauge" -> Kind.DOUGHNUT;
      default ->
          type.keyword(List.of(Kind.values()))
              .orElseThrow(
                  () ->
                      type.invalid(
                          "line, bar, horizontalBar, pie, doughnut, scatter, bubble, radar,"
                              + " polarArea, outlabeledPie, outlabeledDoughnut, gauge,"
                              + " radialGauge, progressBar or sparkline",
                          type.peek()));
    };
  }

  private static Kind kind(ConfigOption dataset, Kind chart) {
    List<Kind> mixable = List.of(Kind.LINE, Kind.BAR, Kind.SCATTER, Kind.BUBBLE);
    return dataset
        .get("type")
        .keyword(mixable.contains(chart) ? mixable : List.of(chart))
        .orElse(chart);
  }

  private static DataLabels valueLabels(
      ConfigOption config, Kind kind, Form form, boolean quickChart) {
    boolean pie = quickChart && kind.isPie() && form == Form.PLAIN;
    int usual = form == Form.PROGRESS_BAR ? 1 : pie ? ChartLimits.MAX_SERIES : 0;
    return LabelReader.read(config, kind, usual, form == Form.OUTLABELED, quickChart);
  }
}
