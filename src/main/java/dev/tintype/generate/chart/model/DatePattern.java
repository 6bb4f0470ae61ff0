package dev.tintype.generate.chart.model;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Moment's date patterns, in English. Tokens that only date-fns and Luxon use are read too. */
public final class DatePattern {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\[[^\\[\\]]*]|'[^']*'|Do|M{1,4}|D{1,2}|d{1,4}|E{3,4}|[Yy]{4}|[Yy]{2}|HH?|hh?|mm?|ss?"
              + "|S{1,3}|ZZ?|ww?|WW?|.");
  private static final Pattern SHORTHAND = Pattern.compile("\\[[^\\[\\]]*]|LTS?|L{1,4}|l{1,4}");

  private DatePattern() {}

  public static List<String> tokens(String pattern) {
    String full =
        SHORTHAND
            .matcher(pattern)
            .replaceAll(found -> Matcher.quoteReplacement(expand(found.group())));
    return TOKEN.matcher(full).results().map(MatchResult::group).toList();
  }

  private static String expand(String shorthand) {
    return switch (shorthand) {
      case "LT" -> "h:mm A";
      case "LTS" -> "h:mm:ss A";
      case "L" -> "MM/DD/YYYY";
      case "l" -> "M/D/YYYY";
      case "LL" -> "MMMM D, YYYY";
      case "ll" -> "MMM D, YYYY";
      case "LLL" -> "MMMM D, YYYY h:mm A";
      case "lll" -> "MMM D, YYYY h:mm A";
      case "LLLL" -> "dddd, MMMM D, YYYY h:mm A";
      case "llll" -> "ddd, MMM D, YYYY h:mm A";
      default -> shorthand;
    };
  }

  public static String format(double time, String pattern) {
    LocalDateTime date = CalendarUnit.date(time);
    return tokens(pattern).stream().map(token -> write(token, date)).collect(Collectors.joining());
  }

  private static String write(String token, LocalDateTime date) {
    return switch (token) {
      case "YYYY", "yyyy", "Y", "y" -> field("uuuu", date);
      case "YY", "yy" -> field("uu", date);
      case "D", "d" -> field("d", date);
      case "DD", "dd" -> field("dd", date);
      case "Do" -> ordinal(date.getDayOfMonth());
      case "ddd", "EEE" -> field("EEE", date);
      case "dddd", "EEEE" -> field("EEEE", date);
      case "M", "MM", "MMM", "MMMM", "Q", "H", "HH", "h", "hh" -> field(token, date);
      case "m", "mm", "s", "ss", "S", "SS", "SSS" -> field(token, date);
      case "A" -> field("a", date);
      case "a" -> field("a", date).toLowerCase(Locale.ROOT);
      case "w", "ww" -> field(token, date);
      case "W" -> Integer.toString(date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "WW" -> String.format(Locale.ROOT, "%02d", date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "Z" -> "+00:00";
      case "ZZ" -> "+0000";
      case "X" -> Long.toString((long) CalendarUnit.time(date) / 1000);
      case "x" -> Long.toString((long) CalendarUnit.time(date));
      default -> isQuoted(token) ? token.substring(1, token.length() - 1) : token;
    };
  }

  static boolean isQuoted(String token) {
    return token.length() > 1 && (token.startsWith("[") || token.startsWith("'"));
  }

  private static String field(String pattern, LocalDateTime date) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(date);
  }

  private static String ordinal(int day) {
    int last = day / 10 == 1 ? 0 : day % 10;
    return day + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
  }
}
