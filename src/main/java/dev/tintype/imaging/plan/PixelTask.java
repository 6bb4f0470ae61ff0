package dev.tintype.imaging.plan;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.ImageFile;
import java.util.Optional;

/** A plan, the source to carry it out on, and perhaps a picture to lay over the result. */
public record PixelTask(ImageFile input, Plan plan, Optional<Overlay> overlay) {
  /** Whether the result may have transparent pixels. */
  public boolean hasAlpha() {
    return plan.hasAlpha(input.hasAlpha());
  }

  /** Whether anything is left to do once the picture is cut, resized and turned. */
  public boolean needsFinishing() {
    return !plan.effects().steps().isEmpty()
        || plan.isPadded()
        || overlay.isPresent()
        || pixelsFinishedInJava() > 0;
  }

  /** How many pixels of the canvas both engines paint in Java, counted once a pass. */
  public long pixelsFinishedInJava() {
    int passes =
        (plan.needsBackdrop(input.hasAlpha()) ? 1 : 0)
            + (overlay.filter(over -> !over.liesWithin(plan.canvas())).isPresent() ? 1 : 0)
            + (plan.layout().corners().across() > 0 ? 1 : 0);
    return passes * plan.canvas().pixels();
  }

  /** How many frames the result has in this encoding. */
  public int frames(Encoding encoding) {
    return plan.animated() && encoding.format().animates() ? input.frames() : 1;
  }
}
