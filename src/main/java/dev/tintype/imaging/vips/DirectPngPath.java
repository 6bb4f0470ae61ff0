package dev.tintype.imaging.vips;

import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.planar.RgbPixels;
import dev.tintype.imaging.png.PlainPng;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.steps.MemoryEstimates;
import dev.tintype.imaging.vips.steps.VipsFinishing;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.function.Supplier;

/** Reduces an opaque lossless copy with {@link PlainPng}, and declines any other kind of PNG. */
final class DirectPngPath implements PixelPath {

  @Override
  public Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding) {
    if (task.frames(encoding) > 1 || !takes(task.input(), task.plan())) {
      return Optional.empty();
    }
    // The general estimate allows for this same filter on the whole picture.
    long memory = MemoryEstimates.toDecode(task.input(), 1, task.plan().scaled());
    return Optional.of(
        VipsAttempts.render(
            task,
            encoding,
            memory,
            scope ->
                resize(scope, task.input(), task.plan())
                    .map(rgb -> encoder(scope, rgb, task, encoding))));
  }

  private static boolean takes(ImageFile input, Plan plan) {
    return input.type() == InputType.PNG
        && PlainPng.isAvailable()
        && plan.turn().equals(Turn.NONE)
        && input.orientation().equals(Turn.NONE)
        && input.size().pixels() <= RgbPixels.MAX_PIXELS
        && !input.hasAlpha()
        && RgbPixels.reduces(plan.region().size(), plan.scaled());
  }

  /** The plan's region at its scaled size: three bytes a pixel, with no padding. */
  private static Optional<MemorySegment> resize(VipsScope scope, ImageFile input, Plan plan) {
    Optional<MemorySegment> reduced =
        PlainPng.read(scope.map(input.file()), input.size(), scope.arena())
            .map(pixels -> pixels.crop(plan.region()).reduce(plan.scaled(), scope.arena()));
    scope.check();
    return reduced;
  }

  private static Supplier<byte[]> encoder(
      VipsScope scope, MemorySegment rgb, PixelTask task, Encoding encoding) {
    Size size = task.plan().scaled();
    if (encoding.format() == Format.PNG && !task.needsFinishing()) {
      return () -> PlainPng.write(rgb, size);
    }
    return VipsAttempts.encoder(
        VipsFinishing.apply(VipsImage.srgb(scope, rgb, size, 3), task), encoding);
  }
}
