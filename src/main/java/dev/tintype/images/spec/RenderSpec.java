package dev.tintype.images.spec;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A checked request for a rendering, before it meets a particular image.
 *
 * @param background shows through in a format without alpha
 * @param page from 1
 */
public record RenderSpec(
    Framing framing,
    @Nullable Trim trim,
    boolean animated,
    Rgba background,
    @Nullable Watermark watermark,
    boolean keepsCredits,
    int page,
    Output output) {
  /** Says what file to make, once the image and its plan are known. */
  @FunctionalInterface
  public interface Output {
    OutputSpec choose(ImageInfo image, Plan plan);

    /** Whether the {@code Accept} header is still to be heard. */
    default boolean isAuto() {
      return false;
    }
  }

  /** The same output whatever the image. */
  record FixedOutput(OutputSpec spec) implements Output {
    @Override
    public OutputSpec choose(ImageInfo image, Plan plan) {
      return spec;
    }

    @Override
    public boolean isAuto() {
      return spec.auto();
    }
  }
}
