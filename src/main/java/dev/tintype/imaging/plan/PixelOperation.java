package dev.tintype.imaging.plan;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Turn;
import java.util.EnumSet;
import java.util.Set;

/**
 * Something that is done to pixels. A {@link PixelPath} lists those that it performs, and is never
 * given a task that needs another.
 */
public enum PixelOperation {
  CROP,
  RESIZE,
  TURN,
  BLUR,
  SHARPEN,
  PIXELATE,
  RECOLOR,
  GRAYSCALE,
  PAD,
  BACKDROP,
  OVERLAY,
  ROUND_CORNERS,
  ANIMATE;

  /** What it takes to make the task's first frame. */
  public static Set<PixelOperation> neededFor(PixelTask task) {
    Plan plan = task.plan();
    Set<PixelOperation> needed = EnumSet.noneOf(PixelOperation.class);
    for (PixelOperation operation : values()) {
      boolean isNeeded =
          switch (operation) {
            case CROP -> !plan.region().equals(Region.all(task.source().size()));
            case RESIZE -> !plan.scaled().equals(plan.region().size());
            case TURN -> !plan.turn().equals(Turn.NONE);
            case BLUR -> plan.effects().blur() != 0;
            case SHARPEN -> plan.effects().sharpen() != 0;
            case PIXELATE -> plan.effects().pixelate() > 1;
            case RECOLOR -> !plan.effects().colors().equals(ColorMatrix.NONE);
            case GRAYSCALE -> plan.effects().grayscale();
            case PAD -> plan.isPadded();
            case BACKDROP -> plan.needsBackdrop(task.source().hasAlpha());
            case ROUND_CORNERS -> plan.mount().corners().across() > 0;
            case OVERLAY -> task.overlay().isPresent();
            case ANIMATE -> false;
          };
      if (isNeeded) {
        needed.add(operation);
      }
    }
    return needed;
  }

  /** What it takes to make the task's file. */
  public static Set<PixelOperation> neededFor(PixelTask task, Encoding encoding) {
    Set<PixelOperation> needed = neededFor(task);
    if (task.frames(encoding) > 1) {
      needed.add(ANIMATE);
    }
    return needed;
  }
}
