package dev.tintype.imaging.vips.steps;

import static dev.tintype.imaging.plan.PixelOperation.BACKDROP;
import static dev.tintype.imaging.plan.PixelOperation.BLUR;
import static dev.tintype.imaging.plan.PixelOperation.GRAYSCALE;
import static dev.tintype.imaging.plan.PixelOperation.OVERLAY;
import static dev.tintype.imaging.plan.PixelOperation.PAD;
import static dev.tintype.imaging.plan.PixelOperation.PIXELATE;
import static dev.tintype.imaging.plan.PixelOperation.RECOLOR;
import static dev.tintype.imaging.plan.PixelOperation.ROUND_CORNERS;
import static dev.tintype.imaging.plan.PixelOperation.SHARPEN;

import dev.tintype.imaging.finish.ArgbPixels;
import dev.tintype.imaging.finish.CanvasPainter;
import dev.tintype.imaging.finish.Tones;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelOperation;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is done to a picture once it is cut, resized and turned. Every native path ends here, so an
 * operation that is added here is one that they all perform.
 */
public final class VipsFinishing {
  private static final Set<PixelOperation> OPERATIONS =
      Set.of(BLUR, SHARPEN, PIXELATE, RECOLOR, GRAYSCALE, PAD, BACKDROP, OVERLAY, ROUND_CORNERS);

  /** Two copies off the heap and three on it. */
  private static final int JAVA_STEP_BYTES_PER_PIXEL = 20;

  private VipsFinishing() {}

  /** The operations of a path that performs {@code own} itself and then finishes here. */
  public static Set<PixelOperation> after(Set<PixelOperation> own) {
    return Stream.concat(own.stream(), OPERATIONS.stream()).collect(Collectors.toUnmodifiableSet());
  }

  public static long memory(PixelTask task) {
    return MemoryEstimates.toFilter(task.plan())
        + JAVA_STEP_BYTES_PER_PIXEL * task.pixelsFinishedInJava()
        + task.overlay().map(MemoryEstimates::toLay).orElse(0L);
  }

  public static VipsImage apply(VipsImage turned, PixelTask task) {
    Plan plan = task.plan();
    VipsImage picture = effects(turned, plan.effects());
    VipsImage canvas =
        plan.needsBackdrop(picture.hasAlpha())
            ? inJava(picture, pixels -> CanvasPainter.mount(pixels, plan))
            : VipsSteps.pad(picture, plan);
    VipsImage marked = task.overlay().map(over -> lay(over, canvas)).orElse(canvas);
    CanvasLayout.Corners corners = plan.mount().corners();
    return corners.across() > 0
        ? inJava(marked, pixels -> CanvasPainter.round(pixels, corners))
        : marked;
  }

  private static VipsImage effects(VipsImage turned, Plan.Effects effects) {
    VipsImage image = VipsSteps.blurAndSharpen(turned, effects);
    if (effects.pixelatesOrRecolors()) {
      image = inJava(image, pixels -> Tones.apply(pixels, effects));
    }
    return effects.grayscale() ? VipsSteps.grey(image) : image;
  }

  private static VipsImage lay(Overlay overlay, VipsImage canvas) {
    if (overlay.liesWithin(canvas.size())) {
      return VipsSteps.lay(overlay, canvas);
    }
    VipsImage mark =
        VipsSteps.resize(
            JavaImages.toVips(canvas.scope(), overlay.image()), overlay.place().size());
    return inJava(canvas, pixels -> CanvasPainter.lay(pixels, toJava(mark), overlay));
  }

  private static VipsImage inJava(VipsImage image, UnaryOperator<ArgbPixels> step) {
    ArgbPixels result = step.apply(toJava(image));
    return JavaImages.toVips(image.scope(), result.values(), result.size());
  }

  private static ArgbPixels toJava(VipsImage image) {
    return new ArgbPixels(JavaImages.toArgb(image), image.size());
  }
}
