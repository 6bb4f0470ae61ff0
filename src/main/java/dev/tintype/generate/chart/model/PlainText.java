package dev.tintype.generate.chart.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A value as a chart may show it. */
public final class PlainText {
  private static final int MAX_TEXT = 200;

  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private PlainText() {}

  /** One line of bounded length; a list's members are joined. */
  public static String of(JsonNode value) {
    String text =
        value.isArray()
            ? value.valueStream().limit(10).map(PlainText::of).collect(Collectors.joining(" "))
            : value.isPojo() ? "" : value.asText("");
    if (text.codePointCount(0, text.length()) > MAX_TEXT) {
      text = text.substring(0, text.offsetByCodePoints(0, MAX_TEXT)) + "…";
    }
    return BREAKS.matcher(text).replaceAll(" ").strip();
  }
}
