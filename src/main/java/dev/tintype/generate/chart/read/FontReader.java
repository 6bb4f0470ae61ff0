package dev.tintype.generate.chart.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a font's size and weight. What is not understood stays unread. */
final class FontReader {
  private static final Pattern PIXELS = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,20})?)px");

  private FontReader() {}

  static double size(ConfigOption size, double otherwise) {
    Matcher pixels = PIXELS.matcher(size.peek().asText());
    if (pixels.matches()) {
      size.take();
      return Math.clamp(Double.parseDouble(pixels.group(1)), 4, 200);
    }
    return size.number(4, 200, otherwise);
  }

  /** Null if it names no weight. */
  static @Nullable Boolean bold(ConfigOption weight) {
    String word = weight.peek().asText();
    if (!word.matches("bold|bolder|normal|lighter|[1-9]00")) {
      return null;
    }
    weight.take();
    return word.matches("bold|bolder|[6-9]00");
  }
}
