package dev.tintype.base.settings;

import dev.tintype.base.params.Booleans;
import dev.tintype.base.problem.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Typed access to environment variables. A blank value means the default, and a bad one throws a
 * {@link StartupException} with the name and the cause.
 */
public final class Environment {
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,15}(?:\\.\\d+)?)\\s*(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)\\s*(ms|s|m|h|d|)", Pattern.CASE_INSENSITIVE);

  private final Map<String, String> values;
  private final Set<String> asked = new TreeSet<>();

  public Environment(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  public Optional<String> text(String name) {
    asked.add(name);
    return Optional.ofNullable(values.get(name)).map(String::strip).filter(v -> !v.isEmpty());
  }

  /** The value, or the content of the file that {@code <name>_FILE} names. */
  public Optional<String> secret(String name) {
    String fileSetting = name + "_FILE";
    Optional<String> direct = text(name);
    Optional<Path> file = path(fileSetting);
    if (file.isEmpty()) {
      return direct;
    }
    if (direct.isPresent()) {
      throw StartupException.setting(name, "set either it or " + fileSetting + ", not both");
    }
    String content;
    try {
      content = Files.readString(file.get()).replace("\uFEFF", "").strip();
    } catch (IOException e) {
      throw StartupException.setting(fileSetting, "cannot read " + file.get() + " as UTF-8 text");
    }
    if (content.isEmpty()) {
      // An empty mount must not quietly turn authentication off.
      throw StartupException.setting(fileSetting, file.get() + " is empty");
    }
    return Optional.of(content);
  }

  public List<String> secrets(String name) {
    return secret(name).map(value -> split(name, value)).orElse(List.of());
  }

  public List<String> list(String name, List<String> fallback) {
    return text(name).map(value -> split(name, value)).orElse(fallback);
  }

  private static List<String> split(String name, String value) {
    List<String> items =
        Pattern.compile("[,\\r\\n]")
            .splitAsStream(value)
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
    if (items.isEmpty()) {
      throw StartupException.setting(name, "the list has no entries");
    }
    return items;
  }

  public Optional<Path> path(String name) {
    try {
      return text(name).map(value -> Path.of(value).toAbsolutePath().normalize());
    } catch (InvalidPathException e) {
      throw bad(name, "a path");
    }
  }

  public int integer(String name, int min, int max, int fallback) {
    return (int) number(name, min, max, fallback);
  }

  public long number(String name, long min, long max, long fallback) {
    Optional<String> text = text(name);
    if (text.isEmpty()) {
      return fallback;
    }
    return text.filter(value -> value.matches("\\d{1,18}"))
        .map(Long::parseLong)
        .filter(value -> value >= min && value <= max)
        .orElseThrow(() -> bad(name, "a whole number from " + min + " to " + max));
  }

  /** Bytes. {@code K}, {@code M}, {@code G} and {@code T} are powers of 1024. */
  public long size(String name, long min, long fallback) {
    Optional<Matcher> size = text(name).map(SIZE::matcher);
    if (size.isEmpty()) {
      return fallback;
    }
    if (size.get().matches()) {
      String unit = size.get().group(2);
      int power = unit == null ? 0 : "kmgt".indexOf(unit.toLowerCase(Locale.ROOT)) + 1;
      double bytes = Double.parseDouble(size.get().group(1)) * Math.pow(1024, power);
      if (bytes >= (double) min && bytes <= 0x1p50) {
        return (long) bytes;
      }
    }
    throw bad(name, "a size of at least " + min + " bytes, such as 512K, 100M or 2G");
  }

  /** A bare number is in seconds. */
  public Duration duration(String name, Duration min, Duration fallback) {
    Optional<Matcher> time = text(name).map(DURATION::matcher);
    if (time.isEmpty()) {
      return fallback;
    }
    if (time.get().matches()) {
      long unit =
          switch (time.get().group(2).toLowerCase(Locale.ROOT)) {
            case "ms" -> 1;
            case "m" -> 60_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 1000;
          };
      Duration value =
          Duration.ofMillis(
              new BigDecimal(time.get().group(1)).multiply(BigDecimal.valueOf(unit)).longValue());
      if (value.compareTo(min) >= 0 && value.toDays() <= 3650) {
        return value;
      }
    }
    throw bad(name, "a time from " + min.toMillis() + "ms to 3650d, such as 20, 500ms, 5m or 1h");
  }

  public boolean flag(String name, boolean fallback) {
    Optional<String> text = text(name);
    return text.isEmpty()
        ? fallback
        : text.flatMap(Booleans::parse).orElseThrow(() -> bad(name, "true or false"));
  }

  /** One of the given lower-case words, the first being the default. */
  public String choice(String name, String... words) {
    String value = text(name).orElse(words[0]).toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(value)) {
      throw bad(name, "one of " + String.join(", ", words));
    }
    return value;
  }

  /**
   * These variables, in which {@code <prefix>NAME} stands in for {@code NAME}, less the dropped
   * ones.
   */
  public Environment preferring(String prefix, Predicate<String> dropped) {
    Map<String, String> merged = new HashMap<>(values);
    merged.keySet().removeIf(dropped);
    namesStartingWith(prefix)
        .forEach(name -> merged.put(name.substring(prefix.length()), values.get(name)));
    return new Environment(merged);
  }

  /** The names of all variables that start with the prefix. */
  public List<String> namesStartingWith(String prefix) {
    return values.keySet().stream().filter(name -> name.startsWith(prefix)).sorted().toList();
  }

  /** Every name that has been asked for, whether or not it was set. */
  public Set<String> knownNames() {
    return Collections.unmodifiableSet(asked);
  }

  /** {@code TINTYPE_} variables that nothing has asked for: most likely typos. */
  public List<String> unknownNames() {
    return namesStartingWith("TINTYPE_").stream().filter(name -> !asked.contains(name)).toList();
  }

  private StartupException bad(String name, String expected) {
    String value = Problem.quote(values.getOrDefault(name, ""));
    return StartupException.setting(name, "expected " + expected + ", but got " + value);
  }
}
