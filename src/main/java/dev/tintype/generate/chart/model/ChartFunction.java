package dev.tintype.generate.chart.model;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.generate.chart.script.Script;
import java.util.List;
import java.util.Optional;

/**
 * A formatter or callback. Its arguments are plain values: numbers, strings, booleans, null, and
 * lists, maps or {@code JsonNode}s of these, which are never copied or changed and so may be lazy
 * views. Steps are bounded for each call and for the whole chart.
 */
public final class ChartFunction {
  private static final int MAX_LINES = 10;

  private final Script script;

  public ChartFunction(Script script) {
    this.script = script;
  }

  /** Empty if it fails or runs out of steps. */
  Optional<Script.Result> call(List<?> arguments) {
    return script.call(arguments);
  }

  /** A label's lines, of which a hidden label has none. Empty if the call fails. */
  public Optional<List<String>> lines(List<?> arguments) {
    return call(arguments)
        .map(
            result ->
                result.lines().stream()
                    .flatMap(String::lines)
                    .limit(MAX_LINES)
                    .map(line -> PlainText.of(TextNode.valueOf(line)))
                    .toList());
  }

  public boolean asksForLabel() {
    return script.asksForLabel();
  }

  @JsonValue
  String source() {
    return script.source();
  }
}
