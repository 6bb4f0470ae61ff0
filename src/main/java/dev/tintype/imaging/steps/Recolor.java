package dev.tintype.imaging.steps;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Step;

/** Applies a color matrix. */
public record Recolor(ColorMatrix colors) implements Step {
  @Override
  public boolean changesPixels() {
    return !colors.equals(ColorMatrix.NONE);
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("colors", colors);
  }

  @Override
  public void apply(ArgbPixels picture, Runnable checkStop) {
    int[] pixels = picture.values();
    double[] terms = colors.terms().stream().mapToDouble(Double::doubleValue).toArray();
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
