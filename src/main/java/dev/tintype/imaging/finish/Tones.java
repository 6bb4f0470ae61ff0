package dev.tintype.imaging.finish;

import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import java.util.Arrays;

/** Pixelation and the color matrix. Each reads a pixel once, whatever its settings. */
public final class Tones {
  private Tones() {}

  public static ArgbPixels apply(ArgbPixels picture, Plan.Effects effects) {
    if (effects.pixelate() > 1) {
      pixelate(picture, Math.min(effects.pixelate(), picture.size().longSide()));
    }
    if (!effects.colors().equals(ColorMatrix.NONE)) {
      recolor(picture.values(), effects.colors());
    }
    return picture;
  }

  private static void pixelate(ArgbPixels picture, int block) {
    int width = picture.size().width();
    int height = picture.size().height();
    for (int top = 0; top < height; top += block) {
      int bottom = Math.min(height, top + block);
      for (int left = 0; left < width; left += block) {
        int right = Math.min(width, left + block);
        int mean = ArgbPixels.pack(picture.mean(left, top, right, bottom));
        for (int y = top; y < bottom; y++) {
          Arrays.fill(picture.values(), y * width + left, y * width + right, mean);
        }
      }
    }
  }

  private static void recolor(int[] pixels, ColorMatrix matrix) {
    double[] terms = matrix.terms().stream().mapToDouble(Double::doubleValue).toArray();
    for (int at = 0; at < pixels.length; at++) {
      int argb = pixels[at];
      int result = argb >>> 24;
      for (int row = 0; row < terms.length; row += 4) {
        double level =
            terms[row] * (argb >> 16 & 0xff)
                + terms[row + 1] * (argb >> 8 & 0xff)
                + terms[row + 2] * (argb & 0xff)
                + terms[row + 3];
        result = result << 8 | Math.clamp(Math.round(level), 0, 255);
      }
      pixels[at] = result;
    }
  }
}
