package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Gradient;
import dev.tintype.generate.chart.model.Gradient.Direction;
import dev.tintype.generate.chart.model.Gradient.Stop;
import dev.tintype.generate.chart.model.PlainText;
import dev.tintype.generate.chart.script.ScriptReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reads calls of QuickChart's gradient helpers. */
final class GradientReader {
  private static final int MAX_STOPS = 32;

  private GradientReader() {}

  /** Empty unless the value is a call of a gradient helper, with colors that can be read. */
  static Optional<Gradient> read(JsonNode value) {
    if (!(value instanceof POJONode code && code.getPojo() instanceof ScriptReader.Helper helper)) {
      return Optional.empty();
    }
    JsonNode first = helper.arguments().path(0);
    JsonNode second = helper.arguments().path(1);
    boolean even = helper.name().endsWith("Helper");
    JsonNode colors = even ? second : first;
    if (!colors.isArray() || colors.isEmpty() || colors.size() > MAX_STOPS) {
      return Optional.empty();
    }
    List<Stop> stops = new ArrayList<>();
    for (JsonNode stop : colors) {
      Optional<Rgba> color = Colors.parse(PlainText.of(even ? stop : stop.path("color")));
      double offset =
          even ? stops.size() / Math.max(1.0, colors.size() - 1) : stop.path("offset").asDouble();
      if (color.isEmpty() || Double.isNaN(offset)) {
        return Optional.empty();
      }
      stops.add(new Stop(Math.clamp(offset, 0, 1), color.get()));
    }
    return Optional.of(new Gradient(even ? named(first.asText()) : along(second), rising(stops)));
  }

  private static Direction named(String name) {
    return switch (name) {
      case "vertical" -> Direction.VERTICAL;
      case "both" -> Direction.BOTH;
      default -> Direction.HORIZONTAL;
    };
  }

  /** From a line's two ends: x, y, x, y. */
  private static Direction along(JsonNode line) {
    if (line.path(1).asInt() == line.path(3).asInt()) {
      return Direction.HORIZONTAL;
    }
    return line.path(0).asInt() == line.path(2).asInt() ? Direction.VERTICAL : Direction.BOTH;
  }

  /** Java2D takes no two stops at one offset. */
  private static List<Stop> rising(List<Stop> given) {
    List<Stop> sorted = given.stream().sorted(Comparator.comparingDouble(Stop::offset)).toList();
    List<Stop> stops = new ArrayList<>(List.of(new Stop(0, sorted.getFirst().color())));
    for (Stop stop : sorted) {
      double offset = Math.max(stop.offset(), stops.getLast().offset() + 1e-4);
      if (stop.offset() > 0 && offset < 1 - 1e-4) {
        stops.add(new Stop(offset, stop.color()));
      }
    }
    stops.add(new Stop(1, sorted.getLast().color()));
    return List.copyOf(stops);
  }
}
