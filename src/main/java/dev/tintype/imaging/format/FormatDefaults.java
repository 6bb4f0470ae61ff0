package dev.tintype.imaging.format;

import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each format's quality where a request gives none, and its encoder's effort. */
public record FormatDefaults(Map<Format, Integer> qualities, Map<Format, Integer> efforts) {
  /** JPEG's qualities, and under them those that get the same butteraugli 3-norm on photos. */
  private static final int[] JPEG_SCALE = {1, 10, 30, 50, 65, 80, 90, 95, 100};

  private static final int[] WEBP_SCALE = {1, 3, 37, 56, 70, 82, 89, 96, 100};
  private static final int[] AVIF_SCALE = {1, 20, 43, 51, 57, 65, 79, 90, 100};

  public static final FormatDefaults BUILT_IN =
      new FormatDefaults(
          Stream.of(Format.JPEG, Format.WEBP, Format.AVIF)
              .collect(
                  Collectors.toUnmodifiableMap(
                      format -> format, format -> likeJpeg(format, Encoding.DEFAULT_QUALITY))),
          Map.of(Format.WEBP, 4, Format.AVIF, 3));

  public static FormatDefaults read(Environment env) {
    return new FormatDefaults(
        read(env, "TINTYPE_QUALITY", BUILT_IN.qualities, 1, _ -> 100),
        read(env, "TINTYPE_EFFORT", BUILT_IN.efforts, 0, format -> format == Format.WEBP ? 6 : 9));
  }

  private static Map<Format, Integer> read(
      Environment env,
      String name,
      Map<Format, Integer> usual,
      int min,
      ToIntFunction<Format> max) {
    Map<Format, Integer> values = new EnumMap<>(usual);
    for (String entry : env.list(name, List.of())) {
      String[] parts = entry.split("\\s*=\\s*", -1);
      Optional<Format> format = Format.named(parts[0]).filter(usual::containsKey);
      int value =
          parts.length == 2 && parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
      if (format.isEmpty() || value < min || value > max.applyAsInt(format.get())) {
        String expected =
            values.keySet().stream()
                .map(each -> each.keyword() + "=" + min + " to " + max.applyAsInt(each))
                .collect(Collectors.joining(", "));
        throw StartupException.setting(name, Problem.quote(entry) + " is not one of " + expected);
      }
      values.put(format.get(), value);
    }
    return Map.copyOf(values);
  }

  public int quality(Format format) {
    return qualities.getOrDefault(format, Encoding.DEFAULT_QUALITY);
  }

  public int effort(Format format) {
    return efforts.getOrDefault(format, 0);
  }

  /** The quality at which a format looks like JPEG at this one. */
  public static int likeJpeg(Format format, int quality) {
    int[] scale =
        switch (format) {
          case WEBP -> WEBP_SCALE;
          case AVIF -> AVIF_SCALE;
          case JPEG, PNG, GIF, WBMP -> JPEG_SCALE;
        };
    int above = 1;
    while (JPEG_SCALE[above] < quality) {
      above++;
    }
    double share =
        (double) (quality - JPEG_SCALE[above - 1]) / (JPEG_SCALE[above] - JPEG_SCALE[above - 1]);
    return (int) Math.round(scale[above - 1] + share * (scale[above] - scale[above - 1]));
  }
}
