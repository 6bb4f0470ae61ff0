package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.tintype.base.params.Booleans;
import dev.tintype.base.params.ColorFunctions;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.chart.model.ChartFunction;
import dev.tintype.generate.chart.model.Gradient;
import dev.tintype.generate.chart.model.PlainText;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.generate.chart.script.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a configuration, which may be empty. It remembers what was read. Where a plain value
 * is expected, code counts as empty and stays unread.
 */
public final class ConfigOption {
  private static final int MAX_UNREAD = 20;
  private static final double MAX_NUMBER = 1e100;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,100}(\\.\\d{0,100})?|\\.\\d{1,100})([eE][-+]?\\d{1,3})?");

  private final JsonNode node;
  private final String path;

  /** By path: true if it was used whole, false if it was only looked into. */
  private final Map<String, Boolean> seen;

  /** The paths whose values could not be read and were passed over. Null if such are refused. */
  private final @Nullable Set<String> forgiven;

  public ConfigOption(JsonNode root) {
    this(root, "", new HashMap<>(), null);
  }

  private ConfigOption(
      JsonNode node, String path, Map<String, Boolean> seen, @Nullable Set<String> forgiven) {
    this.node = node;
    this.path = path;
    this.seen = seen;
    this.forgiven = forgiven;
  }

  /**
   * The same configuration, read afresh as Chart.js would: a color, number or flag that makes no
   * sense counts as not given, and as unread.
   */
  public ConfigOption forgiving() {
    return new ConfigOption(node, path, new HashMap<>(), new LinkedHashSet<>());
  }

  /** The first of these dotted spellings that is given. */
  public ConfigOption get(String... spellings) {
    ConfigOption found = this;
    for (String spelling : spellings) {
      found = this;
      for (String name : spelling.split("\\.", -1)) {
        found = found.child(name);
      }
      if (found.isWritten()) {
        break;
      }
    }
    return found;
  }

  ConfigOption child(String name) {
    return below(node.path(name), name);
  }

  private ConfigOption below(JsonNode child, String name) {
    if (node.isContainerNode()) {
      seen.putIfAbsent(path, false);
    }
    return new ConfigOption(child, path.isEmpty() ? name : path + "." + name, seen, forgiven);
  }

  ConfigOption or(ConfigOption other) {
    return isWritten() ? this : other;
  }

  public boolean isGiven() {
    return isWritten() && (!node.isPojo() || GradientReader.read(node).isPresent());
  }

  private boolean isWritten() {
    return !node.isMissingNode() && !node.isNull();
  }

  /** The value, without counting as read. */
  JsonNode peek() {
    return node.isPojo() ? MissingNode.getInstance() : node;
  }

  public JsonNode take() {
    if (!node.isPojo()) {
      seen.put(path, true);
    }
    return peek();
  }

  /** A list's members; a lone value counts as a list of one. */
  List<ConfigOption> items(int max) {
    if (!node.isArray()) {
      return isGiven() ? List.of(this) : List.of();
    }
    if (node.size() > max) {
      throw ChartLimits.tooLong(path + " may have " + max + " entries, not " + node.size() + ".");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> below(node.get(i), Integer.toString(i)))
        .toList();
  }

  boolean flag(boolean otherwise) {
    if (!isGiven() || node.isPojo()) {
      return otherwise;
    }
    Optional<Boolean> flag = Booleans.parse(take().asText());
    if (flag.isEmpty()) {
      refuseOrForgive("true or false", node);
    }
    return flag.orElse(otherwise);
  }

  /** NaN if it is not given. */
  double number() {
    return number(take());
  }

  double number(double min, double max, double otherwise) {
    double number = number();
    return Double.isNaN(number) ? otherwise : Math.clamp(number, min, max);
  }

  /** Reads a value that stands somewhere below this option. */
  double number(JsonNode value) {
    double number;
    if (value.isNumber()) {
      number = value.doubleValue();
    } else if (value.isMissingNode() || value.isNull() || value.isPojo()) {
      return Double.NaN;
    } else {
      String text = value.asText().strip();
      if (value.isTextual() && (text.isEmpty() || text.equals("NaN") || text.equals("null"))) {
        return Double.NaN;
      }
      if (!NUMBER.matcher(text).matches()) {
        refuseOrForgive("a number or null", value);
        return Double.NaN;
      }
      number = Double.parseDouble(text);
    }
    if (Math.abs(number) > MAX_NUMBER) {
      throw invalid("a number from -1e100 to 1e100", value);
    }
    return Math.abs(number) < 1 / MAX_NUMBER ? 0 : number;
  }

  public String text() {
    return PlainText.of(take());
  }

  /** A word that names no constant stays unread, and so is reported. */
  <E extends Enum<E>> Optional<E> keyword(List<E> allowed) {
    Optional<E> found =
        allowed.stream().filter(one -> one.name().equalsIgnoreCase(peek().asText())).findFirst();
    found.ifPresent(_ -> take());
    return found;
  }

  /** Empty for a plain value, and for a function outside the subset, which stays unread. */
  Optional<ChartFunction> function() {
    if (node instanceof POJONode code && code.getPojo() instanceof Script script) {
      seen.put(path, true);
      return Optional.of(new ChartFunction(script));
    }
    return Optional.empty();
  }

  /** What QuickChart's gradient helpers ask for. {@link #colors} gives its middle color. */
  Optional<Gradient> gradient() {
    Optional<Gradient> gradient = GradientReader.read(node);
    gradient.ifPresent(_ -> seen.put(path, true));
    return gradient;
  }

  /** One color or a list of them. Empty if none is given. */
  List<Rgba> colors() {
    if (node.isPojo()) {
      return gradient().map(Gradient::middle).stream().toList();
    }
    Stream<JsonNode> values = take().isArray() ? node.valueStream() : Stream.of(node);
    if (!isGiven() || (node.isTextual() && node.asText().isBlank())) {
      return List.of();
    }
    List<Optional<Rgba>> colors = values.map(this::color).toList();
    return colors.stream().allMatch(Optional::isEmpty)
        ? List.of()
        : IntStream.range(0, colors.size())
            .mapToObj(i -> colors.get(i).orElse(Theme.palette(i)))
            .toList();
  }

  /** The first of {@link #colors}. */
  @Nullable Rgba firstColor() {
    return colors().stream().findFirst().orElse(null);
  }

  private Optional<Rgba> color(JsonNode value) {
    if (value.isNull() || value.isPojo()) {
      return Optional.of(GradientReader.read(value).map(Gradient::middle).orElse(Theme.palette(0)));
    }
    Optional<Rgba> color =
        Colors.parse(PlainText.of(value))
            .or(() -> ColorFunctions.parseClamping(PlainText.of(value)));
    if (color.isEmpty()) {
      refuseOrForgive("a CSS name, hex, rgb() or hsl()", value);
    }
    return color;
  }

  private void refuseOrForgive(String expected, JsonNode value) {
    if (forgiven == null) {
      throw invalid(expected, value);
    }
    forgiven.add(path);
  }

  public Problem invalid(String expected, JsonNode value) {
    String shown =
        value.isContainerNode()
            ? (value.isArray() ? "a list" : "an object")
            : Problem.quote(value.asText());
    return Problem.invalid("c", path + " takes " + expected + ", not " + shown + ".");
  }

  /** The dotted paths of the first options that were forgiven, or that nothing has read. */
  public List<String> unread() {
    List<String> paths = new ArrayList<>();
    if (forgiven != null) {
      forgiven.stream().limit(MAX_UNREAD).forEach(paths::add);
    }
    collectUnread(paths);
    return paths.stream().distinct().toList();
  }

  private static boolean holdsUnusedCode(JsonNode value) {
    for (JsonNode member : value) {
      if (holdsUnusedCode(member)) {
        return true;
      }
    }
    return value.isPojo() && GradientReader.read(value).isEmpty();
  }

  private void collectUnread(List<String> paths) {
    Boolean whole = seen.get(path);
    if (paths.size() >= MAX_UNREAD || !isWritten()) {
      return;
    }
    if (Boolean.TRUE.equals(whole)) {
      if (node.isContainerNode() && holdsUnusedCode(node)) {
        paths.add(path);
      }
    } else if (whole == null) {
      if (!node.isContainerNode() || !node.isEmpty()) {
        paths.add(path);
      }
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        below(node.get(i), Integer.toString(i)).collectUnread(paths);
      }
    } else {
      node.fieldNames().forEachRemaining(name -> child(name).collectUnread(paths));
    }
  }
}
