package dev.tintype.imaging.portable;

import dev.tintype.base.params.Luminance;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.finish.ArgbPixels;
import dev.tintype.imaging.finish.Tones;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** A plan's effects. Colors are weighted by alpha, so hidden ones do not bleed. */
final class Filters {
  /** The pixels, the result, two planes of floats, and a wide blur's cells. */
  static final int BYTES_PER_PIXEL = 17;

  private static final int LEVELS = 4095;
  private static final float[] TO_LINEAR = new float[256];
  private static final int[] FROM_LINEAR = new int[LEVELS + 1];

  static {
    for (int i = 0; i < TO_LINEAR.length; i++) {
      double coded = i / 255.0;
      TO_LINEAR[i] =
          (float) (coded <= 0.04045 ? coded / 12.92 : Math.pow((coded + 0.055) / 1.055, 2.4));
    }
    for (int i = 0; i <= LEVELS; i++) {
      double light = (double) i / LEVELS;
      double coded = light <= 0.0031308 ? light * 12.92 : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
      FROM_LINEAR[i] = (int) Math.round(255 * coded);
    }
  }

  private Filters() {}

  static BufferedImage apply(BufferedImage image, Plan.Effects effects, Allowance allowance) {
    if (effects.equals(Plan.Effects.NONE)) {
      return image;
    }
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
    if (effects.blur() > 0) {
      soften(pixels, new Gaussian(effects.blur(), width, height, allowance), false);
    }
    if (effects.sharpen() > 0) {
      soften(pixels, new Gaussian(effects.sharpen(), width, height, allowance), true);
    }
    Tones.apply(new ArgbPixels(pixels, new Size(width, height)), effects);
    if (effects.grayscale()) {
      Arrays.setAll(pixels, at -> grey(new Rgba(pixels[at])));
    }
    BufferedImage result = new BufferedImage(width, height, image.getType());
    result.setRGB(0, 0, width, height, pixels, 0, width);
    return result;
  }

  /** Moves each color to its blurred value or, reversed, as far away from it: an unsharp mask. */
  private static void soften(int[] pixels, Gaussian gaussian, boolean reversed) {
    float[] alpha = new float[pixels.length];
    for (int at = 0; at < pixels.length; at++) {
      alpha[at] = pixels[at] >>> 24;
    }
    gaussian.blur(alpha);
    float[] plane = new float[pixels.length];
    for (int shift = 0; shift < 24; shift += 8) {
      for (int at = 0; at < pixels.length; at++) {
        plane[at] = (float) (pixels[at] >> shift & 0xff) * (pixels[at] >>> 24);
      }
      gaussian.blur(plane);
      for (int at = 0; at < pixels.length; at++) {
        float blurred = alpha[at] > 0 ? plane[at] / alpha[at] : 0;
        float value = reversed ? 2 * (pixels[at] >> shift & 0xff) - blurred : blurred;
        pixels[at] = withChannel(pixels[at], shift, value);
      }
    }
    if (!reversed) {
      Arrays.setAll(pixels, at -> withChannel(pixels[at], 24, alpha[at]));
    }
  }

  private static int withChannel(int argb, int shift, float value) {
    return (argb & ~(0xff << shift)) | (Math.clamp(Math.round(value), 0, 255) << shift);
  }

  /** The grey that gives off as much light, which is also libvips' choice. */
  private static int grey(Rgba color) {
    double light =
        Luminance.of(TO_LINEAR[color.red()], TO_LINEAR[color.green()], TO_LINEAR[color.blue()]);
    int grey = FROM_LINEAR[(int) Math.round(light * LEVELS)];
    return Rgba.of(grey, grey, grey, color.alpha()).argb();
  }
}
