package dev.tintype.imaging.vips;

import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.color.SrgbConversion;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.decode.VipsProblems;
import dev.tintype.imaging.vips.steps.MemoryEstimates;
import dev.tintype.imaging.vips.steps.VipsFinishing;
import dev.tintype.imaging.vips.steps.VipsSteps;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;

/** The general native path. It takes every source, and gives the verdict on a damaged one. */
final class LibvipsPath implements PixelPath {

  @Override
  public Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding) {
    if (task.frames(encoding) > 1) {
      return Optional.of(new Animations(task).render(encoding, memory(task)));
    }
    return Optional.of(
        VipsAttempts.render(
            task,
            encoding,
            memory(task),
            scope -> Optional.of(VipsAttempts.encoder(firstFrame(scope, task), encoding))));
  }

  @Override
  public Optional<Attempt<BufferedImage>> pixels(PixelTask task) {
    return Optional.of(
        VipsAttempts.pixels(task, memory(task), scope -> Optional.of(firstFrame(scope, task))));
  }

  @Override
  public Optional<Attempt<BufferedImage>> reduce(ImageFile input, List<Copy> copies) {
    ReducedCopyWriter writer = new ReducedCopyWriter(input, copies);
    return Optional.of(
        new Attempt<>(
            writer.cost(MemoryEstimates.toDecode(input, writer.shrink(), writer.largest())),
            allowance -> {
              try (VipsScope scope = VipsScope.open(allowance)) {
                Stage.DECODE.begin(allowance);
                VipsImage decoded =
                    VipsProblems.decoding(input.file(), input.type(), () -> writer.decode(scope));
                Stage.ENCODE.begin(allowance);
                return Optional.of(writer.write(decoded));
              }
            }));
  }

  private static long memory(PixelTask task) {
    return MemoryEstimates.toDecode(task.input(), VipsAttempts.shrink(task), task.plan().scaled());
  }

  private static VipsImage firstFrame(VipsScope scope, PixelTask task) {
    FrameDecoder decoder = FrameDecoder.open(scope, task.input(), VipsAttempts.shrink(task), 1);
    return draw(decoder.next(scope).image(), task);
  }

  /** Cuts and resizes the frame as it is stored, which streams, and turns only the small result. */
  static VipsImage draw(VipsImage frame, PixelTask task) {
    ImageFile input = task.input();
    Plan plan = task.plan();
    Turn toStored = input.orientation().inverse();
    Region region =
        toStored
            .apply(plan.region(), input.size())
            .rescaled(toStored.apply(input.size()), frame.size());
    SrgbConversion color = SrgbConversion.of(frame.crop(region));
    VipsImage resized = VipsSteps.resize(color.pixels(), toStored.apply(plan.scaled())).computed();
    return VipsFinishing.apply(
        VipsSteps.turn(color.finish(resized), input.orientation().then(plan.turn())), task);
  }
}
