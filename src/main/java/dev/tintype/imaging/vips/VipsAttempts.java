package dev.tintype.imaging.vips;

import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.PixelPath.Attempt;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.decode.VipsProblems;
import dev.tintype.imaging.vips.encode.VipsEncoder;
import dev.tintype.imaging.vips.steps.MemoryEstimates;
import dev.tintype.imaging.vips.steps.VipsFinishing;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the native paths' attempts share: a scope, the memory for all that follows decoding, and the
 * rule that only a failure to decode is the file's fault.
 */
final class VipsAttempts {
  private VipsAttempts() {}

  /** The loader's shrinking is coarse, so it leaves the last half or so to the filter. */
  static int shrink(PixelTask task) {
    return FrameDecoder.shrink(
        task.input(), task.plan().region().size(), task.plan().scaled().scaled(1.5));
  }

  /**
   * An attempt at a file.
   *
   * @param decode reads the source and returns the step that encodes the result, or declines
   */
  static Attempt<byte[]> render(
      PixelTask task,
      Encoding encoding,
      long decodeMemory,
      Function<VipsScope, Optional<Supplier<byte[]>>> decode) {
    long toEncode =
        MemoryEstimates.toEncode(
            task.plan().canvas(), task.frames(encoding), task.hasAlpha(), encoding);
    Effort effort = TimeEstimates.NATIVE.toRender(task, shrink(task), encoding);
    return attempt(task, decodeMemory + toEncode, effort, decode, Stage.ENCODE, Supplier::get);
  }

  /**
   * An attempt at pixels for Java.
   *
   * @param decode reads the source and returns the finished picture, or declines
   */
  static Attempt<BufferedImage> pixels(
      PixelTask task, long decodeMemory, Function<VipsScope, Optional<VipsImage>> decode) {
    // The result exists twice, off the heap and on it.
    return attempt(
        task,
        decodeMemory + 8 * task.plan().canvas().pixels(),
        TimeEstimates.NATIVE.toDraw(task, shrink(task)),
        decode,
        Stage.DECODE,
        JavaImages::toJava);
  }

  static Supplier<byte[]> encoder(VipsImage finished, Encoding encoding) {
    return () -> VipsEncoder.encode(finished, encoding);
  }

  private static <D, T> Attempt<T> attempt(
      PixelTask task,
      long memory,
      Effort effort,
      Function<VipsScope, Optional<D>> decode,
      Stage delivery,
      Function<D, T> deliver) {
    ImageFile input = task.input();
    return new Attempt<>(
        new Cost(memory + VipsFinishing.memory(task), effort),
        allowance -> {
          try (VipsScope scope = VipsScope.open(allowance)) {
            Stage.DECODE.begin(allowance);
            Optional<D> decoded =
                VipsProblems.decoding(input.file(), input.type(), () -> decode.apply(scope));
            decoded.ifPresent(_ -> delivery.begin(allowance));
            return decoded.map(deliver);
          }
        });
  }
}
