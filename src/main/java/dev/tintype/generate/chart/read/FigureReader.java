package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Shades;
import dev.tintype.generate.chart.model.FigureOptions;
import dev.tintype.generate.chart.model.FigureOptions.Form;
import dev.tintype.generate.chart.model.GaugeOptions;
import dev.tintype.generate.chart.model.Gradient;
import dev.tintype.generate.chart.model.ProgressBarOptions;
import dev.tintype.generate.chart.model.RadialGaugeOptions;
import dev.tintype.generate.chart.model.Theme;
import java.util.List;
import java.util.Objects;

/** Reads the options of charts without x and y axes. */
final class FigureReader {
  private static final Rgba TRACK = new Rgba(0xffccddee);

  private FigureReader() {}

  static FigureOptions read(
      ConfigOption config, List<ConfigOption> datasets, Kind kind, Form form, boolean version2) {
    ConfigOption absent = new ConfigOption(MissingNode.getInstance());
    ConfigOption dataset = datasets.isEmpty() ? absent : datasets.getFirst();
    boolean solid = form == Form.RADIAL_GAUGE || form == Form.PROGRESS_BAR;
    Gradient gradient = solid ? dataset.get("backgroundColor").gradient().orElse(null) : null;
    if (!kind.isPie()) {
      ProgressBarOptions bar =
          form == Form.PROGRESS_BAR
              ? progressBar(datasets.size() > 1 ? datasets.get(1) : absent)
              : null;
      return new FigureOptions(form, 0, 0, 0, List.of(), gradient, null, null, bar);
    }
    ConfigOption options = config.get("options");
    double sweep = dataset.get("circumference").or(options.get("circumference")).number();
    double start =
        dataset
            .get("rotation")
            .or(options.get("rotation", "startAngle", "scales.r.startAngle"))
            .number();
    // Version 2 has radians from three o'clock, and version 3 degrees from twelve.
    double most = Math.TAU + 0.02;
    boolean degrees = sweep > most || Math.abs(start) > most || (!version2 && Double.isNaN(sweep));
    if (degrees) {
      sweep = Math.toRadians(sweep);
      start = Math.toRadians(start - 90);
    }
    boolean gauge = form == Form.GAUGE;
    return new FigureOptions(
        form,
        cutout(options, dataset, kind, form, version2),
        Double.isNaN(start) ? (gauge ? -Math.PI : -Math.PI / 2) : start % Math.TAU,
        sweep > 0 ? Math.min(sweep, Math.TAU) : gauge ? Math.PI : Math.TAU,
        form == Form.RADIAL_GAUGE
            ? CentreTextReader.ofRadialGauge(options.get("centerArea"), dataset)
            : CentreTextReader.ofDoughnut(config),
        gradient,
        gauge ? gauge(options, dataset) : null,
        form == Form.RADIAL_GAUGE ? radialGauge(options) : null,
        null);
  }

  private static double cutout(
      ConfigOption options, ConfigOption dataset, Kind kind, Form form, boolean version2) {
    double usual =
        switch (form) {
          case GAUGE -> 50;
          case RADIAL_GAUGE -> 80;
          default -> kind == Kind.PIE ? 0 : 58;
        };
    double percent = options.get("cutoutPercentage", "centerPercentage").number(0, 95, usual);
    ConfigOption cutout = dataset.get("cutout").or(options.get("cutout"));
    if (cutout.peek().asText().matches("\\d{1,3}(\\.\\d{1,9})?%")) {
      percent = Math.min(95, Double.parseDouble(cutout.text().replace("%", "")));
    } else if (cutout.peek().isNumber() && !version2) {
      double pixels = cutout.number();
      return pixels > 1 ? pixels : 0;
    }
    return percent / 100;
  }

  private static GaugeOptions gauge(ConfigOption options, ConfigOption dataset) {
    ConfigOption needle = options.get("needle");
    ConfigOption label = options.get("valueLabel");
    return new GaugeOptions(
        dataset.get("value").number(),
        dataset.get("minValue").number(-1e100, 1e100, 0),
        needle.get("radiusPercentage").number(0, 20, 2) / 100,
        needle.get("widthPercentage").number(0, 20, 3.2) / 100,
        needle.get("lengthPercentage").number(0, 100, 80) / 100,
        needle.get("color").firstColor(),
        LabelReader.style(new OptionLayers(List.of(label)), 12, 5),
        label.get("bottomMarginPercentage").number(-50, 50, 5) / 100);
  }

  private static RadialGaugeOptions radialGauge(ConfigOption options) {
    ConfigOption domain = options.get("domain");
    List<Double> ends = domain.items(2).stream().map(ConfigOption::number).toList();
    if (domain.isGiven() && !(ends.size() == 2 && ends.getFirst() < ends.getLast())) {
      throw domain.invalid("two rising numbers, such as [0, 100]", domain.peek());
    }
    return new RadialGaugeOptions(
        ends.isEmpty() ? 0 : ends.getFirst(),
        ends.isEmpty() ? 100 : ends.getLast(),
        Objects.requireNonNullElse(options.get("trackColor").firstColor(), TRACK),
        Objects.requireNonNullElse(
            options.get("centerArea.backgroundColor").firstColor(), Rgba.TRANSPARENT),
        options.get("roundedCorners").flag(true));
  }

  private static ProgressBarOptions progressBar(ConfigOption totals) {
    return new ProgressBarOptions(
        shades(totals.get("backgroundColor"), Rgba.WHITE),
        shades(totals.get("borderColor"), Theme.palette(0)),
        totals.get("borderWidth").number(0, 50, 1));
  }

  private static Shades shades(ConfigOption option, Rgba otherwise) {
    List<Rgba> given = option.colors();
    return new Shades(given.isEmpty() ? List.of(otherwise) : given);
  }
}
