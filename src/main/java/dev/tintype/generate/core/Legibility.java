package dev.tintype.generate.core;

import dev.tintype.base.params.Luminance;
import dev.tintype.base.params.Rgba;

/** Colors for letters that can be read. */
public final class Legibility {
  private static final double READABLE = 4.5;
  private static final Rgba CHARCOAL = new Rgba(0xff1f2328);

  private Legibility() {}

  /** At least 4.5 to 1: where white falls short of that, black cannot. */
  public static Rgba readableOn(Rgba background) {
    Rgba ground = background.onWhite();
    if (contrast(Rgba.WHITE, ground) >= READABLE) {
      return Rgba.WHITE;
    }
    return contrast(CHARCOAL, ground) >= READABLE ? CHARCOAL : Rgba.BLACK;
  }

  /** As WCAG 2 defines it. */
  public static double contrast(Rgba one, Rgba other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(Rgba color) {
    return Luminance.of(linear(color.red()), linear(color.green()), linear(color.blue()));
  }

  private static double linear(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
