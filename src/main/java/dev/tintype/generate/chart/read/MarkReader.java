package dev.tintype.generate.chart.read;

import dev.tintype.generate.chart.model.BarShape;
import dev.tintype.generate.chart.model.Curve;
import dev.tintype.generate.chart.model.FillTarget;
import dev.tintype.generate.chart.model.FillTarget.Edge;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the shapes of bars, lines and the areas under them. */
final class MarkReader {
  private static final Pattern SERIES = Pattern.compile("[-+]?\\d{1,3}");

  private MarkReader() {}

  /**
   * @param axis the index axis, where version 2 has these options
   */
  static BarShape bar(ConfigOption dataset, ConfigOption axis, ConfigOption options) {
    Function<String, ConfigOption> find =
        name ->
            dataset
                .get(name)
                .or(axis.get(name))
                .or(options.get("datasets.bar." + name, "elements.bar." + name, name));
    ConfigOption thickness = find.apply("barThickness");
    ConfigOption plugin = options.get("plugins.roundedBars");
    boolean rounded = plugin.peek().isObject() || plugin.flag(false);
    ConfigOption radius =
        find.apply("borderRadius").or(plugin.get("cornerRadius")).or(options.get("cornerRadius"));
    if (radius.peek().isObject()) {
      radius = radius.get("topRight", "topLeft");
    }
    ConfigOption skipped = find.apply("borderSkipped");
    return new BarShape(
        find.apply("barPercentage").number(0.01, 2, Double.NaN),
        find.apply("categoryPercentage").number(0.01, 2, Double.NaN),
        thickness.text().equals("flex") ? Double.NaN : thickness.number(0.5, 2000, Double.NaN),
        find.apply("maxBarThickness").number(0.5, 2000, Double.NaN),
        // Number.MAX_VALUE is the usual way to ask for a semicircle.
        radius.peek().asDouble() > 1000
            ? Math.min(1000, radius.take().asDouble())
            : radius.number(0, 1000, rounded ? 8 : 0),
        skipped.peek().asText().equals("false") && !skipped.flag(true));
  }

  static Curve curve(ConfigOption dataset, ConfigOption line, double usualTension) {
    ConfigOption stepped = dataset.get("stepped", "steppedLine").or(line.get("stepped"));
    ConfigOption mode =
        dataset.get("cubicInterpolationMode").or(line.get("cubicInterpolationMode"));
    double tension =
        dataset.get("tension", "lineTension").or(line.get("tension")).number(0, 1, usualTension);
    Curve.Form smooth =
        mode.text().equals("monotone")
            ? Curve.Form.MONOTONE
            : tension > 0 ? Curve.Form.SPLINE : Curve.Form.STRAIGHT;
    Curve.Form form =
        stepped
            .keyword(List.of(Curve.Form.BEFORE, Curve.Form.AFTER, Curve.Form.MIDDLE))
            .orElseGet(() -> stepped.flag(false) ? Curve.Form.BEFORE : smooth);
    return new Curve(form, form == Curve.Form.SPLINE ? tension : 0);
  }

  /** Null if nothing is filled. A target that is not known stays unread. */
  static @Nullable FillTarget fillTarget(
      ConfigOption fill, int number, int count, boolean otherwise) {
    ConfigOption target = fill.get("target").or(fill);
    String text = target.peek().asText();
    if (!target.isGiven()) {
      return otherwise ? FillTarget.BASE : null;
    }
    if (target.get("value").isGiven()) {
      return new FillTarget(Edge.VALUE, target.get("value").number(-1e100, 1e100, 0));
    }
    if (text.equals("true") || text.equals("false")) {
      return target.flag(false) ? FillTarget.BASE : null;
    }
    if (SERIES.matcher(text).matches()) {
      boolean relative = text.startsWith("+") || text.startsWith("-");
      int other = Integer.parseInt(target.text()) + (relative ? number : 0);
      return other == number || other < 0 || other >= count
          ? null
          : new FillTarget(Edge.SERIES, other);
    }
    return target
        .keyword(List.of(Edge.ORIGIN, Edge.STACK, Edge.START, Edge.END))
        .map(edge -> new FillTarget(edge, 0))
        .orElse(null);
  }

  /** Without gaps the line is solid. */
  static List<Double> dash(ConfigOption given) {
    List<Double> dash = given.items(10).stream().map(one -> one.number(0, 1000, 1)).toList();
    return dash.stream().allMatch(length -> length == 0) || (dash.size() == 2 && dash.get(1) == 0)
        ? List.of()
        : dash.stream().map(length -> Math.max(0.5, length)).toList();
  }
}
