package dev.tintype.imaging.plan;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.ImageFile;
import java.util.Optional;

/** A plan, the source to carry it out on, and perhaps a picture to lay over the result. */
public record PixelTask(ImageFile source, Plan plan, Optional<Overlay> overlay) {
  /** Whether the result may have transparent pixels. */
  public boolean hasAlpha() {
    return plan.hasAlpha(source.hasAlpha());
  }

  /** How many pixels go through the steps that both engines take in Java, counted once a step. */
  public long pixelsFinishedInJava() {
    int steps =
        (plan.needsBackdrop(source.hasAlpha()) ? 1 : 0)
            + (overlay.filter(over -> !over.liesWithin(plan.canvas())).isPresent() ? 1 : 0)
            + (plan.mount().corners().across() > 0 ? 1 : 0);
    return steps * plan.canvas().pixels()
        + (plan.effects().pixelatesOrRecolors() ? plan.scaled().pixels() : 0);
  }

  /** How many frames the result has in this encoding. */
  public int frames(Encoding encoding) {
    return plan.animated() && encoding.format().animates() ? source.frames() : 1;
  }
}
