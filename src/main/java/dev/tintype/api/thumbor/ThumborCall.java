package dev.tintype.api.thumbor;

import dev.tintype.base.params.Booleans;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One filter as it is written, decoded. */
record ThumborCall(String name, List<String> arguments) {
  private static final int MAX_FILTERS = 50;
  private static final Pattern PUNCTUATION = Pattern.compile("[():/]|%2[89]|%3[aA]");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");

  /** A filter's arguments make no sense. */
  static final class Unreadable extends RuntimeException {
    Unreadable() {
      super(null, null, false, false);
    }
  }

  /**
   * Reads up to the first slash outside brackets.
   *
   * @return where the image starts
   */
  static int readAll(String path, int from, List<ThumborCall> calls) {
    int depth = 0;
    int start = from;
    for (Matcher mark = PUNCTUATION.matcher(path).region(from, path.length()); mark.find(); ) {
      switch (mark.group()) {
        case "(", "%28" -> depth++;
        case ")", "%29" -> depth--;
        default -> {
          if (depth == 0) {
            add(ThumborUrl.decoded(path.substring(start, mark.start())), calls);
            start = mark.end();
            if (mark.group().equals("/")) {
              return start;
            }
          }
        }
      }
      if (depth < 0) {
        break;
      }
    }
    throw malformed();
  }

  private static void add(String text, List<ThumborCall> calls) {
    if (text.isBlank()) {
      return;
    }
    int open = text.indexOf('(');
    // Two filters with no colon between them must not pass for one with odd arguments.
    if (open >= 0 && closing(text, open) != text.stripTrailing().length() - 1) {
      throw malformed();
    }
    String inside = open < 0 ? "" : text.substring(open + 1, text.lastIndexOf(')'));
    calls.add(
        new ThumborCall(
            (open < 0 ? text : text.substring(0, open)).strip(),
            inside.isBlank() ? List.of() : List.of(inside.split(",", -1))));
    if (calls.size() > MAX_FILTERS) {
      throw Problem.invalid("filters", "There may be at most " + MAX_FILTERS + " filters.");
    }
  }

  private static int closing(String text, int open) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private static Problem malformed() {
    return Problem.invalid(
        "filters",
        "Filters are written name(arguments):name(arguments), before a slash and the image.");
  }

  int count() {
    return arguments.size();
  }

  /** Without the spaces and quotes that may surround it. */
  String text(int index) {
    if (index >= count()) {
      throw new Unreadable();
    }
    return unquoted(arguments.get(index));
  }

  static String unquoted(String argument) {
    String text = argument.strip();
    return text.length() > 1 && text.startsWith("'") && text.endsWith("'")
        ? text.substring(1, text.length() - 1)
        : text;
  }

  /** Brought into the range. */
  double number(int index, double min, double max) {
    return Math.clamp(number(text(index)), min, max);
  }

  static double number(String text) {
    if (!DECIMAL.matcher(text).matches()) {
      throw new Unreadable();
    }
    return Double.parseDouble(text);
  }

  int whole(int index, int min, int max) {
    return (int) number(index, min, max);
  }

  int pixels(int index) {
    return whole(index, 0, ThumborUrl.LARGEST);
  }

  boolean flag(int index, boolean fallback) {
    return index >= count() ? fallback : Booleans.parse(text(index)).orElseThrow(Unreadable::new);
  }

  Rgba color(int index) {
    String text = text(index);
    // pollexor drops a color's leading zeros. Three or four digits stay CSS's short forms.
    String whole =
        text.matches("\\p{XDigit}{1,2}|\\p{XDigit}{5}")
            ? "0".repeat(6 - text.length()) + text
            : text;
    return text.equalsIgnoreCase("none")
        ? Rgba.TRANSPARENT
        : Colors.parse(whole).orElseThrow(Unreadable::new);
  }

  Optional<MatchResult> match(int index, Pattern pattern) {
    Matcher matcher = pattern.matcher(text(index));
    return matcher.matches() ? Optional.of(matcher) : Optional.empty();
  }
}
