package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tintype.generate.chart.model.CalendarUnit;
import dev.tintype.generate.chart.model.DatePattern;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates as milliseconds since 1970. A date without an offset is in UTC. */
public final class DateReader {
  /** The years 1 to 9999. */
  private static final double FIRST = -62_135_596_800e3;

  private static final double LAST = 253_402_300_799e3;
  private static final int MAX_LENGTH = 100;
  private static final String CLOCK =
      "(?<H>\\d\\d?)(?::(?<m>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<S>\\d{1,9}))?)?)? ?(?<A>[ap]m)?"
          + " ?(?:Z|GMT|UTC)?(?<Z>[-+]\\d\\d(?::?\\d\\d)?)?(?: \\(.*\\))?";
  private static final String THEN_CLOCK = "(?:(?:T|,? )" + CLOCK + ")?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String MONTH = "(?<M>[a-z]{3,9})\\.?";
  private static final String DAY = "(?<D>\\d\\d?)(?:st|nd|rd|th)?";
  private static final Pattern EPOCH = Pattern.compile("-?\\d{9,15}(\\.\\d{1,9})?");
  private static final List<Pattern> USUAL =
      Stream.of(
              "(?<Y>\\d{4})(?:[-/.](?<M>\\d\\d?)(?:[-/.](?<D>\\d\\d?)" + THEN_CLOCK + ")?)?",
              "(?<Y>\\d{4})(?<M>\\d\\d)(?<D>\\d\\d)(?:T(?<H>\\d\\d)(?<m>\\d\\d)(?<s>\\d\\d)?Z?)?",
              "(?<M>\\d\\d?)[-/](?<D>\\d\\d?)[-/](?<Y>\\d{4}|\\d\\d)" + THEN_CLOCK,
              "(?<D>\\d\\d?)\\.(?<M>\\d\\d?)\\.(?<Y>\\d{4})" + THEN_CLOCK,
              WEEKDAY + MONTH + " (?:" + DAY + ",? )?(?<Y>\\d{4})" + THEN_CLOCK,
              WEEKDAY + DAY + "[- ]" + MONTH + ",?[- ](?<Y>\\d{4})" + THEN_CLOCK,
              "(?=\\d\\d?:)" + CLOCK)
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();

  private final String parser;
  private final boolean hasYear;
  private final @Nullable CalendarUnit round;
  private final List<Pattern> forms = new ArrayList<>(USUAL);
  private final Map<String, Double> known = new HashMap<>();

  /**
   * @param time an axis' {@code time} options
   */
  public DateReader(ConfigOption time) {
    ConfigOption given = time.get("parser", "format");
    parser = given.peek().isTextual() ? given.text() : "";
    hasYear = parser.contains("Y") || parser.contains("y");
    round = time.get("round").keyword(List.of(CalendarUnit.values())).orElse(null);
    if (!parser.isEmpty()) {
      forms.addFirst(compile(parser));
    }
  }

  /** As in Moment, any separator will do and the last fields may be missing. Nothing backtracks. */
  private static Pattern compile(String pattern) {
    StringBuilder form = new StringBuilder();
    Set<String> named = new HashSet<>();
    for (String token : DatePattern.tokens(pattern)) {
      String field =
          switch (token) {
            case "YYYY", "yyyy", "Y", "y" -> "Y>\\d{1,4}";
            case "YY", "yy" -> "Y>\\d\\d";
            case "M", "MM" -> "M>\\d\\d?";
            case "MMM", "MMMM" -> "M>[a-z]{3,9}";
            case "Q" -> "Q>[1-4]";
            case "D", "DD", "Do", "d", "dd" -> "D>\\d\\d?";
            case "ddd", "dddd", "EEE", "EEEE" -> "E>[a-z]{3,9}";
            case "H", "HH", "h", "hh" -> "H>\\d\\d?";
            case "m", "mm" -> "m>\\d\\d?";
            case "s", "ss" -> "s>\\d\\d?";
            case "S", "SS", "SSS" -> "S>\\d{1,9}";
            case "A", "a" -> "A>[ap]m";
            case "Z", "ZZ" -> "Z>[-+]\\d\\d:?\\d\\d";
            default -> "";
          };
      if (!field.isEmpty() && named.add(field.substring(0, 1))) {
        String before =
            field.contains(">[a") ? "[^a-z\\d]*+" : field.startsWith("Z") ? "[^-+]*+" : "\\D*+";
        form.append("(?:").append(before).append("(?<").append(field).append("))");
        form.append(named.size() == 1 ? "{1}+" : "?+");
      }
    }
    return Pattern.compile(named.isEmpty() ? "(?!)" : form + ".*", Pattern.CASE_INSENSITIVE);
  }

  /** NaN if it is no date. */
  public double read(JsonNode value) {
    double time;
    if (value.isNumber() && (Math.abs(value.doubleValue()) >= 1e8 || !hasYear)) {
      time = epoch(value.doubleValue());
    } else {
      String text = value.asText("").strip();
      time = text.length() > MAX_LENGTH ? Double.NaN : known.computeIfAbsent(text, this::parse);
    }
    if (!(time >= FIRST && time <= LAST)) {
      return Double.NaN;
    }
    return round == null ? time : CalendarUnit.time(round.floor(time, 1, DayOfWeek.SUNDAY));
  }

  private double epoch(double number) {
    return parser.equals("X") ? number * 1000 : number;
  }

  private double parse(String text) {
    if (!parser.contains("YYYYMM") && EPOCH.matcher(text).matches()) {
      return epoch(Double.parseDouble(text));
    }
    return forms.stream()
        .map(form -> form.matcher(text))
        .filter(Matcher::matches)
        .mapToDouble(DateReader::time)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double time(Matcher found) {
    // A leap year stands in for a missing one, so that 29 February is a date.
    String year = field(found, "Y", "2000");
    int century = year.length() > 2 ? 0 : Integer.parseInt(year) > 68 ? 1900 : 2000;
    String half = field(found, "A", "");
    int hour = number(found, "H", 0);
    if (!half.isEmpty()) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    try {
      LocalDateTime date =
          LocalDateTime.of(
              century + Integer.parseInt(year),
              month(field(found, "M", Integer.toString(3 * number(found, "Q", 1) - 2))),
              number(found, "D", 1),
              hour == 24 ? 0 : hour,
              number(found, "m", 0),
              number(found, "s", 0));
      return CalendarUnit.time(hour == 24 ? date.plusDays(1) : date)
          + Math.round(Double.parseDouble("0." + field(found, "S", "0")) * 1000)
          - ZoneOffset.of(field(found, "Z", "Z")).getTotalSeconds() * 1e3;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /** Zero if it names none. */
  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static int number(Matcher found, String name, int otherwise) {
    return Integer.parseInt(field(found, name, Integer.toString(otherwise)));
  }

  private static String field(Matcher found, String name, String otherwise) {
    String text = found.namedGroups().containsKey(name) ? found.group(name) : null;
    return text == null ? otherwise : text;
  }
}
