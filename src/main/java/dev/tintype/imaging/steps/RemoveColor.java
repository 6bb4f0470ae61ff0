package dev.tintype.imaging.steps;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Luminance;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.steps.NativeStep;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Makes each pixel the grey that gives off as much light. */
public record RemoveColor(boolean enabled) implements NativeStep {
  private static final double NANOS_PER_PIXEL = 40;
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

  @Override
  public boolean changesPixels() {
    return enabled;
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("enabled", enabled);
  }

  @Override
  public void apply(ArgbPixels picture, Runnable checkStop) {
    int[] pixels = picture.values();
    Arrays.setAll(pixels, at -> grey(new Rgba(pixels[at])));
  }

  /** Keeps three bands, so that padding can have color. */
  @Override
  public VipsImage applyNatively(VipsImage image) {
    // libvips 8.14's own conversion rounds the weights to one digit.
    int bands = image.bands();
    double[] matrix = new double[bands * bands];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        matrix[row * bands + column] = Luminance.WEIGHTS.get(column);
      }
    }
    if (image.hasAlpha()) {
      matrix[matrix.length - 1] = 1;
    }
    MemorySegment values = image.scope().arena().allocateFrom(JAVA_DOUBLE, matrix);
    VipsImage mixer =
        VipsImage.over(image.scope(), values, new Size(bands, bands), 1, VipsImage.DOUBLE);
    VipsImage light = image.labelled(VipsImage.SRGB).converted(VipsImage.LINEAR_SRGB);
    return light.then("recomb").image("m", mixer).out().converted(VipsImage.SRGB);
  }

  @Override
  public Effort effort(Size picture, boolean nativeEngine) {
    return Effort.stoppable(NANOS_PER_PIXEL * picture.pixels());
  }

  @Override
  public long memory(Size picture, boolean nativeEngine) {
    return nativeEngine ? 0 : 2L * Integer.BYTES * picture.pixels();
  }

  private static int grey(Rgba color) {
    double light =
        Luminance.of(TO_LINEAR[color.red()], TO_LINEAR[color.green()], TO_LINEAR[color.blue()]);
    int grey = FROM_LINEAR[(int) Math.round(light * LEVELS)];
    return Rgba.of(grey, grey, grey, color.alpha()).argb();
  }
}
