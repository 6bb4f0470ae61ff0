package dev.tintype.base.params;

import dev.tintype.base.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One request's parameters. Names match in any letter case and through their aliases, an empty
 * value means the default, and the last of repeated values counts. It remembers what was read, so
 * that the rest can be reported as ignored. Not thread-safe.
 */
public final class Parameters {
  private static final Map<String, String> ALIASES =
      Map.of("width", "w", "height", "h", "quality", "q", "background", "bg");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,10}");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d{1,10}\\.?\\d*|\\.\\d+)");

  /** A parameter as it was sent; the value is still percent-encoded. */
  private record Given(String spelling, String raw) {}

  private final Map<String, Given> given = new LinkedHashMap<>();
  private final Set<String> read = new HashSet<>();

  private Parameters() {}

  /** Reads a query as it came over HTTP. */
  public static Parameters parse(@Nullable String query) {
    Parameters parameters = new Parameters();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      int equals = pair.indexOf('=');
      String name = equals < 0 ? pair : pair.substring(0, equals);
      if (!name.isEmpty()) {
        parameters.put(
            UrlText.decode(name, true).orElse(name), equals < 0 ? "" : pair.substring(equals + 1));
      }
    }
    return parameters;
  }

  private void put(String spelling, String raw) {
    String name = canonical(spelling);
    if (!raw.isEmpty() || !given.containsKey(name)) {
      given.put(name, new Given(spelling, raw));
    }
  }

  private static String canonical(String spelling) {
    String name = spelling.toLowerCase(Locale.ROOT);
    return ALIASES.getOrDefault(name, name);
  }

  /** Takes every value of {@code defaults} that was not given here. */
  public void fillFrom(Parameters defaults) {
    defaults.given.forEach(
        (name, value) ->
            given.merge(name, value, (own, other) -> own.raw().isEmpty() ? other : own));
  }

  /** Makes a parameter what it is in {@code source}, also where that is absent. */
  public void takeFrom(Parameters source, String name) {
    given.compute(name, (_, _) -> source.given.get(name));
  }

  /** Gives a parameter a decoded value, unless it has one. */
  public void setDefault(String name, String value) {
    fillFrom(parse(UrlText.encode(name) + "=" + UrlText.encode(value)));
  }

  /** Whether it was given, even with no value. This does not count as reading it. */
  public boolean has(String name) {
    return given.containsKey(name);
  }

  /** The value exactly as given, outer spaces included. */
  public Optional<String> text(String name) {
    read.add(name);
    Given value = given.get(name);
    if (value == null || value.raw().isEmpty()) {
      return Optional.empty();
    }
    Optional<String> text = UrlText.decode(value.raw(), true);
    if (text.isEmpty()) {
      throw Problem.invalid(value.spelling(), value.spelling() + " must be percent-encoded UTF-8.");
    }
    return text;
  }

  /**
   * The value without outer spaces, through a parser that gives nothing for a bad one.
   *
   * @param expected completes "name must be …"; asked only on failure
   */
  public <T> Optional<T> value(
      String name, Function<String, Optional<T>> parser, Supplier<String> expected) {
    return text(name)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .map(text -> parser.apply(text).orElseThrow(() -> invalid(name, expected.get())));
  }

  public Optional<Integer> integer(String name, int min, int max) {
    return value(
        name,
        text ->
            WHOLE.matcher(text).matches()
                ? Optional.of(Long.parseLong(text))
                    .filter(number -> number >= min && number <= max)
                    .map(Long::intValue)
                : Optional.empty(),
        () -> "a whole number from " + min + " to " + max);
  }

  public Optional<Double> decimal(String name, double min, double max) {
    return value(
        name,
        text -> parseDecimal(text).filter(number -> number >= min && number <= max),
        () -> "a number from " + plain(min) + " to " + plain(max));
  }

  /** A plain decimal: no exponent, NaN or type suffix, and no negative zero. */
  public static Optional<Double> parseDecimal(String text) {
    return DECIMAL.matcher(text.strip()).matches()
        ? Optional.of(Double.parseDouble(text) + 0.0)
        : Optional.empty();
  }

  private static String plain(double number) {
    return number == Math.rint(number) ? Long.toString((long) number) : Double.toString(number);
  }

  public Optional<Boolean> flag(String name) {
    return value(name, Booleans::parse, () -> "true, false, 1, 0, yes or no");
  }

  public Optional<Rgba> color(String name) {
    return value(name, Colors::parse, () -> Colors.EXPECTED);
  }

  public <E extends Enum<E>> Optional<E> keyword(String name, Class<E> type) {
    return value(
        name,
        text ->
            Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.name().equalsIgnoreCase(text))
                .findFirst(),
        () ->
            Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ", "one of ", "")));
  }

  /** The error for a value that is not what {@code expected} describes. */
  public Problem invalid(String name, String expected) {
    Given value = given.getOrDefault(name, new Given(name, ""));
    String shown = Problem.quote(UrlText.decode(value.raw(), true).orElse(value.raw()));
    return Problem.invalid(
        value.spelling(), value.spelling() + " must be " + expected + ", not " + shown + ".");
  }

  /** The names that were asked for, whether or not they were given. */
  public Set<String> namesRead() {
    return Set.copyOf(read);
  }

  /** The names, as they were spelled, that nothing has read. */
  public List<String> ignored() {
    List<String> ignored = new ArrayList<>();
    given.forEach(
        (name, value) -> {
          if (!read.contains(name)) {
            ignored.add(value.spelling());
          }
        });
    return ignored;
  }
}
