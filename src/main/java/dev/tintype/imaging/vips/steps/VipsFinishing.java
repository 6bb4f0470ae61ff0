package dev.tintype.imaging.vips.steps;

import dev.tintype.imaging.finish.CanvasPainter;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What is done to a picture once it is cut, resized and turned. Every native path ends here. */
public final class VipsFinishing {

  private VipsFinishing() {}

  public static long memory(PixelTask task) {
    return task.plan().effects().steps().stream()
            .mapToLong(step -> step.memory(task.plan().scaled(), true))
            .sum()
        + ArgbPixels.PASS_BYTES * task.pixelsFinishedInJava()
        + task.overlay().map(MemoryEstimates::toLay).orElse(0L);
  }

  public static VipsImage apply(VipsImage turned, PixelTask task) {
    Plan plan = task.plan();
    VipsImage picture = effects(turned, plan.effects());
    VipsImage canvas =
        plan.needsBackdrop(picture.hasAlpha())
            ? inJava(picture, pixels -> CanvasPainter.place(pixels, plan))
            : VipsSteps.pad(picture, plan);
    VipsImage marked = task.overlay().map(over -> lay(over, canvas)).orElse(canvas);
    CanvasLayout.Corners corners = plan.layout().corners();
    return corners.across() > 0
        ? inJava(marked, pixels -> CanvasPainter.round(pixels, corners))
        : marked;
  }

  /** Neighboring steps without a native form share one trip to Java. */
  private static VipsImage effects(VipsImage turned, Plan.Effects effects) {
    VipsImage image = turned;
    List<Step> waiting = new ArrayList<>();
    for (Step step : effects.steps()) {
      if (step instanceof NativeStep quicker) {
        image = quicker.applyNatively(applyInJava(image, waiting));
        waiting.clear();
      } else {
        waiting.add(step);
      }
    }
    return applyInJava(image, waiting);
  }

  private static VipsImage applyInJava(VipsImage image, List<Step> steps) {
    if (steps.isEmpty()) {
      return image;
    }
    ArgbPixels pixels = toJava(image);
    steps.forEach(step -> step.apply(pixels, image.scope()::check));
    return JavaImages.toVips(image.scope(), pixels.values(), pixels.size());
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
