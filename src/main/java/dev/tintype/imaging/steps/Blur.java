package dev.tintype.imaging.steps;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.steps.NativeStep;
import dev.tintype.imaging.vips.steps.VipsSteps;

/** A Gaussian blur. The sigma is in output pixels. */
public record Blur(double sigma) implements NativeStep {
  @Override
  public boolean changesPixels() {
    return sigma > 0;
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("sigma", sigma);
  }

  @Override
  public void apply(ArgbPixels picture, Runnable checkStop) {
    new Gaussian(sigma, picture.size().width(), picture.size().height(), checkStop)
        .soften(picture.values(), false);
  }

  @Override
  public VipsImage applyNatively(VipsImage image) {
    return VipsSteps.premultiplied(image, pixels -> VipsGaussian.blur(pixels, sigma));
  }

  @Override
  public Effort effort(Size picture, boolean nativeEngine) {
    return Gaussian.effort(sigma, picture, nativeEngine);
  }

  @Override
  public long memory(Size picture, boolean nativeEngine) {
    return nativeEngine
        ? VipsGaussian.memory(picture, sigma)
        : Gaussian.BYTES_PER_PIXEL * picture.pixels();
  }
}
