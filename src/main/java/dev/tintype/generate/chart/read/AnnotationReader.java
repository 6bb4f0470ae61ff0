package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Annotation;
import dev.tintype.generate.chart.model.Annotation.Span;
import dev.tintype.generate.chart.model.Annotation.Tag;
import dev.tintype.generate.chart.model.Chart.Caption;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads the annotation plugin's options: a list in its first versions, and later a map. */
final class AnnotationReader {
  private static final int MAX_ANNOTATIONS = 200;
  private static final Rgba GREY = new Rgba(0xff6b7280);
  private static final Rgba TINT = new Rgba(0x1a000000);
  private static final Rgba TAG = new Rgba(0xcc000000);

  private final ConfigOption plugin;
  private final boolean horizontal;
  private final boolean version2;

  AnnotationReader(ConfigOption options, boolean horizontal, boolean version2) {
    plugin = options.get("plugins.annotation", "annotation");
    this.horizontal = horizontal;
    this.version2 = version2;
  }

  List<ConfigOption> all() {
    ConfigOption list = plugin.get("annotations");
    if (list.peek().size() > MAX_ANNOTATIONS) {
      throw ChartLimits.tooLong("A chart may have " + MAX_ANNOTATIONS + " annotations.");
    }
    return list.peek().isObject()
        ? list.peek().propertyStream().map(entry -> list.child(entry.getKey())).toList()
        : list.items(MAX_ANNOTATIONS);
  }

  /**
   * Empty, and unread, if its type is not known or it names a place that the axes do not have.
   *
   * @param letter of the axis that {@code scaleID} names, if any
   */
  Optional<Annotation> read(
      ConfigOption one,
      String letter,
      ToDoubleFunction<JsonNode> index,
      ToDoubleFunction<JsonNode> value) {
    Optional<Annotation.Type> known =
        one.get("type").isGiven()
            ? one.get("type").keyword(List.of(Annotation.Type.values()))
            : Optional.of(Annotation.Type.LINE);
    if (known.isEmpty() || !one.peek().isObject() || !one.get("display").flag(true)) {
      return Optional.empty();
    }
    Annotation.Type type = known.get();
    String mode = one.get("mode").text();
    String ruled = mode.equals("vertical") ? "x" : mode.equals("horizontal") ? "y" : letter;
    Optional<Span> along = span(one, horizontal ? "y" : "x", ruled, index);
    Optional<Span> across = span(one, horizontal ? "x" : "y", ruled, value);
    if (along.isEmpty() || across.isEmpty()) {
      return Optional.empty();
    }
    one.get("id").take();
    one.get("xScaleID").take();
    one.get("yScaleID").take();
    Rgba fill =
        color(one.get("backgroundColor"), type == Annotation.Type.LABEL ? Rgba.TRANSPARENT : TINT);
    return Optional.of(
        new Annotation(
            type,
            along.get(),
            across.get(),
            fill,
            color(one.get("borderColor"), type == Annotation.Type.LINE ? GREY : TINT),
            one.get("borderWidth")
                .number(
                    0,
                    50,
                    type == Annotation.Type.LINE ? 2 : type == Annotation.Type.LABEL ? 0 : 1),
            MarkReader.dash(one.get("borderDash")),
            one.get("radius").number(0, 200, 10),
            one.get("drawTime")
                .or(plugin.get("drawTime", "common.drawTime"))
                .text()
                .startsWith("before"),
            one.get("adjustScaleRange").flag(!version2),
            tag(type == Annotation.Type.LABEL ? one : one.get("label"), type)));
  }

  private static Optional<Span> span(
      ConfigOption one, String letter, String ruled, ToDoubleFunction<JsonNode> place) {
    ConfigOption from = one.get(letter + "Min", letter + "Value");
    ConfigOption to = one.get(letter + "Max", letter + "Value");
    if (one.get("value").isGiven() && ruled.equals(letter)) {
      from = one.get("value");
      to = one.get("endValue", "value");
    }
    Span span = new Span(place.applyAsDouble(from.peek()), place.applyAsDouble(to.peek()));
    if ((from.isGiven() && Double.isNaN(span.from()))
        || (to.isGiven() && Double.isNaN(span.to()))) {
      return Optional.empty();
    }
    from.take();
    to.take();
    return Optional.of(span);
  }

  private static Tag tag(ConfigOption label, Annotation.Type type) {
    ConfigOption content = label.get("content");
    List<String> lines =
        content.items(10).stream()
            .flatMap(
                line ->
                    line.peek().isTextual()
                        ? line.take().asText().lines().limit(10)
                        : Stream.of(line.text()))
            .limit(10)
            .map(line -> PlainText.of(TextNode.valueOf(line)))
            .toList();
    boolean shown =
        label.get("display", "enabled").flag(type == Annotation.Type.LABEL) && !lines.isEmpty();
    Rgba ground =
        color(label.get("backgroundColor"), type == Annotation.Type.LINE ? TAG : Rgba.TRANSPARENT);
    ConfigOption position = label.get("position");
    boolean pair = position.peek().isObject();
    String x = (pair ? position.get("x") : position).text();
    String y = (pair ? position.get("y") : position).text();
    ConfigOption weight = label.get("font.weight", "font.style", "fontStyle");
    return new Tag(
        new Caption(
            shown,
            lines,
            Side.TOP,
            label.get("font.size", "fontSize").number(4, 200, 12),
            label.get("color", "fontColor").colors().stream().findFirst().orElse(null)),
        weight.isGiven() ? weight.text().equals("bold") : type != Annotation.Type.LABEL,
        ground,
        share(x, "left", "right"),
        share(y, "top", "bottom"),
        label.get("xAdjust").number(-2000, 2000, 0),
        label.get("yAdjust").number(-2000, 2000, 0));
  }

  private static double share(String position, String start, String end) {
    if (position.matches("\\d{1,2}%")) {
      return Integer.parseInt(position.replace("%", "")) / 100.0;
    }
    return position.equals("start") || position.equals(start)
        ? 0
        : position.equals("end") || position.equals(end) ? 1 : 0.5;
  }

  private static Rgba color(ConfigOption color, Rgba otherwise) {
    return color.colors().stream().findFirst().orElse(otherwise);
  }
}
