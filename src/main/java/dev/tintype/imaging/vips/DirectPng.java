package dev.tintype.imaging.vips;

import dev.tintype.imaging.Plan;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;
import dev.tintype.imaging.Turn;
import dev.tintype.imaging.planar.Rgb;
import dev.tintype.imaging.png.PlainPng;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/**
 * The direct path for an opaque lossless copy. Any file that it declines takes the general path.
 */
final class DirectPng {
  private DirectPng() {}

  /** The plan's region at its scaled size: three bytes a pixel, with no padding. */
  static Optional<MemorySegment> reduce(Scope scope, Source source, Plan plan) {
    boolean suits =
        source.type() == SourceType.PNG
            && PlainPng.isAvailable()
            && source.orientation().equals(Turn.NONE)
            && plan.turn().equals(Turn.NONE)
            && source.size().pixels() <= Rgb.MAX_PIXELS
            && !source.hasAlpha()
            && Rgb.reduces(plan.region().size(), plan.scaled());
    if (!suits) {
      return Optional.empty();
    }
    Optional<MemorySegment> reduced =
        PlainPng.read(scope.map(source.file()), source.size(), scope.arena())
            .map(pixels -> pixels.crop(plan.region()).reduce(plan.scaled(), scope.arena()));
    scope.check();
    return reduced;
  }
}
