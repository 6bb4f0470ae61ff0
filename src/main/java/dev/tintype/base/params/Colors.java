package dev.tintype.base.params;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The color grammar: a CSS name, {@code transparent}, hex, {@code r,g,b} or a CSS function. */
public final class Colors {
  static final String EXPECTED =
      "a CSS color name, transparent, hex such as f80, ff8800 or ff880080, or r,g,b from 0 to 255";

  private static final Pattern HEX = Pattern.compile("#?([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})");
  private static final Pattern FUNCTION = Pattern.compile("rgba?\\((.*)\\)");
  private static final Pattern CHANNELS =
      Pattern.compile("(\\d{1,3}),(\\d{1,3}),(\\d{1,3})(?:,(0|1|0?\\.\\d{1,20}|1\\.0{1,20}))?");
  private static final Properties NAMES = loadNames();

  private Colors() {}

  public static Optional<Rgba> parse(String text) {
    String compact = text.replace(" ", "").toLowerCase(Locale.ROOT);
    if (compact.equals("transparent")) {
      return Optional.of(Rgba.TRANSPARENT);
    }
    Matcher hex = HEX.matcher(NAMES.getProperty(compact, compact));
    if (hex.matches()) {
      return Optional.of(fromHex(hex.group(1)));
    }
    Matcher function = FUNCTION.matcher(compact);
    Matcher channels = CHANNELS.matcher(function.matches() ? function.group(1) : compact);
    return channels.matches() ? fromChannels(channels) : ColorFunctions.parse(text);
  }

  private static Rgba fromHex(String digits) {
    String full = digits.length() <= 4 ? digits.replaceAll("\\w", "$0$0") : digits;
    int rgba = Integer.parseUnsignedInt(full.length() == 6 ? full + "ff" : full, 16);
    return new Rgba(Integer.rotateRight(rgba, 8));
  }

  private static Optional<Rgba> fromChannels(Matcher channels) {
    int red = Integer.parseInt(channels.group(1));
    int green = Integer.parseInt(channels.group(2));
    int blue = Integer.parseInt(channels.group(3));
    String opacity = channels.group(4);
    int alpha = opacity == null ? 255 : Math.round(Float.parseFloat(opacity) * 255);
    return red > 255 || green > 255 || blue > 255
        ? Optional.empty()
        : Optional.of(Rgba.of(red, green, blue, alpha));
  }

  private static Properties loadNames() {
    Properties names = new Properties();
    try (InputStream in = Colors.class.getResourceAsStream("colors.properties")) {
      names.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return names;
  }
}
