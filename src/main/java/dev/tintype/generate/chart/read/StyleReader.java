package dev.tintype.generate.chart.read;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.BarShape;
import dev.tintype.generate.chart.model.Chart.Dots;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Shades;
import dev.tintype.generate.chart.model.Chart.Style;
import dev.tintype.generate.chart.model.Curve;
import dev.tintype.generate.chart.model.FillTarget;
import dev.tintype.generate.chart.model.PointShape;
import dev.tintype.generate.chart.model.Theme;
import java.util.List;

/** Reads how a dataset looks, with {@code options.elements} for what it leaves open. */
final class StyleReader {
  static final double MAX_RADIUS = 200;

  private final ConfigOption options;
  private final int count;
  private final boolean version2;
  private final double usualTension;

  /**
   * @param count of datasets
   */
  StyleReader(ConfigOption options, int count, boolean version2, double usualTension) {
    this.options = options;
    this.count = count;
    this.version2 = version2;
    this.usualTension = usualTension;
  }

  /**
   * @param axis the options of the index axis
   */
  Style read(ConfigOption dataset, Kind kind, int number, ConfigOption axis) {
    Shades own = new Shades(List.of(Theme.palette(number)));
    if (!kind.isPie() && kind != Kind.BAR) {
      return line(dataset, kind, number, own);
    }
    ConfigOption background = dataset.get("backgroundColor");
    ConfigOption border = dataset.get("borderColor");
    ConfigOption width = dataset.get("borderWidth");
    if (kind == Kind.BAR) {
      ConfigOption shared = options.get("elements.bar", "elements.rectangle");
      background = background.or(shared.get("backgroundColor"));
      border = border.or(shared.get("borderColor"));
      width = width.or(shared.get("borderWidth"));
    }
    Shades fill =
        shades(background, kind.isPie() ? new Shades(Theme.PALETTE) : shades(border, own));
    Shades stroke = shades(border, kind.isPie() ? new Shades(List.of(Rgba.WHITE)) : fill);
    return new Style(
        fill,
        stroke,
        fill,
        width(width, kind.isPie() ? 1.5 : 0),
        0,
        List.of(),
        false,
        false,
        false,
        Curve.STRAIGHT,
        FillTarget.BASE,
        kind == Kind.BAR ? MarkReader.bar(dataset, axis, options) : BarShape.USUAL,
        new Dots(PointShape.CIRCLE, stroke, 0));
  }

  private Style line(ConfigOption dataset, Kind kind, int number, Shades own) {
    ConfigOption shared = options.get("elements.line");
    ConfigOption point = options.get("elements.point");
    ConfigOption background = dataset.get("backgroundColor").or(shared.get("backgroundColor"));
    boolean dots = kind == Kind.SCATTER || kind == Kind.BUBBLE;
    List<Rgba> solid = withAlpha(background.colors(), 255);
    Shades stroke =
        shades(
            dataset.get("borderColor").or(shared.get("borderColor")),
            solid.isEmpty() ? own : new Shades(solid));
    Shades fill = shades(background, new Shades(withAlpha(stroke.colors(), dots ? 170 : 56)));
    boolean perPoint = dots || background.colors().size() > 1;
    ConfigOption radius = dataset.get("pointRadius", "radius").or(point.get("radius"));
    boolean line = dataset.get("showLine").or(options.get("showLine", "showLines")).flag(!dots);
    FillTarget target =
        MarkReader.fillTarget(
            dataset.get("fill").or(shared.get("fill")),
            number,
            count,
            kind == Kind.RADAR || (version2 && !dots));
    PointShape shape =
        dataset
            .get("pointStyle")
            .or(point.get("pointStyle"))
            .keyword(List.of(PointShape.values()))
            .orElse(PointShape.CIRCLE);
    ConfigOption style = dataset.get("pointStyle").or(point.get("pointStyle"));
    boolean pointless = style.peek().asText().equals("false") && !style.flag(true);
    ConfigOption rim = dataset.get("pointBorderColor").or(point.get("borderColor"));
    return new Style(
        fill,
        stroke,
        shades(
            dataset.get("pointBackgroundColor").or(point.get("backgroundColor")),
            perPoint ? fill : stroke),
        width(dataset.get("borderWidth").or(shared.get("borderWidth")), line ? 2 : 1),
        radius.peek().isArray()
            ? Double.NaN
            : radius.number(0, MAX_RADIUS, kind == Kind.SPARKLINE || pointless ? 0 : Double.NaN),
        MarkReader.dash(dataset.get("borderDash").or(shared.get("borderDash"))),
        line,
        target != null && line,
        dataset.get("spanGaps").or(options.get("spanGaps")).flag(false),
        kind == Kind.RADAR ? Curve.STRAIGHT : MarkReader.curve(dataset, shared, usualTension),
        target == null ? FillTarget.BASE : target,
        BarShape.USUAL,
        new Dots(
            shape,
            shades(rim, stroke),
            width(
                dataset.get("pointBorderWidth").or(point.get("borderWidth")),
                rim.isGiven() || shape.isOpen() || dataset.get("pointBackgroundColor").isGiven()
                    ? 1
                    : Double.NaN)));
  }

  /** Widths for each point or each side stay unread. */
  private static double width(ConfigOption width, double otherwise) {
    return width.peek().isContainerNode() ? otherwise : width.number(0, 50, otherwise);
  }

  private static Shades shades(ConfigOption given, Shades otherwise) {
    List<Rgba> colors = given.colors();
    return colors.isEmpty() ? otherwise : new Shades(colors, given.gradient().orElse(null));
  }

  /** Transparent colors stay so, and give no opaque list if they are all there is. */
  private static List<Rgba> withAlpha(List<Rgba> colors, int alpha) {
    List<Rgba> changed =
        colors.stream()
            .map(
                color ->
                    color.alpha() == 0
                        ? color
                        : Rgba.of(color.red(), color.green(), color.blue(), alpha))
            .toList();
    return alpha == 255 && changed.stream().allMatch(color -> color.alpha() == 0)
        ? List.of()
        : changed;
  }
}
