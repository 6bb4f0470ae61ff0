package dev.tintype.imaging.vips;

import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.planar.ChromaSampling;
import dev.tintype.imaging.planar.DcScans;
import dev.tintype.imaging.planar.YCbCrPlanes;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.decode.DecodedJpeg;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.steps.VipsFinishing;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reduces a JPEG as planes, with {@link DecodedJpeg}. */
final class DirectJpegPath implements PixelPath {

  /**
   * WebP spends many bytes on the finest detail. A filter this much wider saves about 3% of them,
   * for 0.1 dB.
   */
  private static final double WEBP_SOFTNESS = 1.05;

  /** Decoding at 1/8 saves so much that it may leave the filter fewer pixels than other scales. */
  private static final double EIGHTH_OVERSAMPLING = 1.2;

  @Override
  public Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding) {
    if (!takes(task)) {
      return Optional.empty();
    }
    return Optional.of(
        VipsAttempts.render(
            task,
            encoding,
            memory(task),
            scope -> decode(scope, task).map(jpeg -> encoder(jpeg, task, encoding))));
  }

  @Override
  public Optional<Attempt<BufferedImage>> pixels(PixelTask task) {
    if (!takes(task)) {
      return Optional.empty();
    }
    return Optional.of(
        VipsAttempts.pixels(
            task, memory(task), scope -> decode(scope, task).map(jpeg -> draw(jpeg, task, 1))));
  }

  @Override
  public Optional<Attempt<BufferedImage>> reduce(ImageFile input, List<Copy> copies) {
    return new JpegCopyWriter(input, copies).proving();
  }

  private static int shrink(PixelTask task) {
    Plan plan = task.plan();
    Size needed = plan.scaled().scaled(EIGHTH_OVERSAMPLING);
    return FrameDecoder.shrink(task.input(), plan.region().size(), needed) == DcScans.SHRINK
        ? DcScans.SHRINK
        : VipsAttempts.shrink(task);
  }

  private static boolean takes(PixelTask task) {
    return DecodedJpeg.suits(
        task.input(), shrink(task), task.plan().region().size(), task.plan().scaled());
  }

  private static long memory(PixelTask task) {
    return DecodedJpeg.memory(task.input(), shrink(task), task.plan().scaled());
  }

  private static Optional<DecodedJpeg> decode(VipsScope scope, PixelTask task) {
    return DecodedJpeg.decode(scope, task.input(), shrink(task), false);
  }

  private static Supplier<byte[]> encoder(DecodedJpeg jpeg, PixelTask task, Encoding encoding) {
    if (encoding.format() == Format.JPEG
        && !encoding.options().progressive()
        && !task.needsFinishing()) {
      Plan plan = task.plan();
      ChromaSampling chroma = encoding.halvesColor() ? ChromaSampling.HALF : ChromaSampling.FULL;
      YCbCrPlanes planes = jpeg.planes(plan.region(), plan.scaled(), plan.turn(), chroma);
      return () -> encoding.fitted(each -> jpeg.encode(planes, each.quality()));
    }
    double softness =
        encoding.format() == Format.WEBP && encoding.halvesColor() ? WEBP_SOFTNESS : 1;
    return VipsAttempts.encoder(draw(jpeg, task, softness), encoding);
  }

  private static VipsImage draw(DecodedJpeg jpeg, PixelTask task, double softness) {
    Plan plan = task.plan();
    return VipsFinishing.apply(
        jpeg.image(plan.region(), plan.scaled(), plan.turn(), softness), task);
  }
}
