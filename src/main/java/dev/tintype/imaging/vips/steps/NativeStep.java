package dev.tintype.imaging.vips.steps;

import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.vips.binding.VipsImage;

/** A step with a quicker form in libvips, which the native engine takes instead. */
public interface NativeStep extends Step {
  /** Takes and gives 8-bit sRGB, with or without alpha. */
  VipsImage applyNatively(VipsImage image);
}
