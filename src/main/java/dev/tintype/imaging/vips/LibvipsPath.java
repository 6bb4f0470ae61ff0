package dev.tintype.imaging.vips;

import static dev.tintype.imaging.plan.PixelOperation.ANIMATE;
import static dev.tintype.imaging.plan.PixelOperation.CROP;
import static dev.tintype.imaging.plan.PixelOperation.RESIZE;
import static dev.tintype.imaging.plan.PixelOperation.TURN;

import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelOperation;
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
import java.util.Set;

/** The general native path. It takes every source, and gives the verdict on a damaged one. */
final class LibvipsPath implements PixelPath {
  private static final Set<PixelOperation> OPERATIONS =
      VipsFinishing.after(Set.of(CROP, RESIZE, TURN, ANIMATE));

  @Override
  public Set<PixelOperation> operations() {
    return OPERATIONS;
  }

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
  public Optional<Attempt<BufferedImage>> reduce(ImageFile source, List<Copy> copies) {
    ReducedCopyWriter writer = new ReducedCopyWriter(source, copies);
    return Optional.of(
        new Attempt<>(
            writer.cost(MemoryEstimates.toDecode(source, writer.shrink(), writer.largest())),
            allowance -> {
              try (VipsScope scope = VipsScope.open(allowance)) {
                Stage.DECODE.begin(allowance);
                VipsImage decoded =
                    VipsProblems.decoding(source.file(), source.type(), () -> writer.decode(scope));
                Stage.ENCODE.begin(allowance);
                return Optional.of(writer.write(decoded));
              }
            }));
  }

  private static long memory(PixelTask task) {
    return MemoryEstimates.toDecode(task.source(), VipsAttempts.shrink(task), task.plan().scaled());
  }

  private static VipsImage firstFrame(VipsScope scope, PixelTask task) {
    FrameDecoder decoder = FrameDecoder.open(scope, task.source(), VipsAttempts.shrink(task), 1);
    return draw(decoder.next(scope).image(), task);
  }

  /** Cuts and resizes the frame as it is stored, which streams, and turns only the small result. */
  static VipsImage draw(VipsImage frame, PixelTask task) {
    ImageFile source = task.source();
    Plan plan = task.plan();
    Turn toStored = source.orientation().inverse();
    Region region =
        toStored
            .apply(plan.region(), source.size())
            .rescaled(toStored.apply(source.size()), frame.size());
    SrgbConversion color = SrgbConversion.of(frame.crop(region));
    VipsImage resized = VipsSteps.resize(color.pixels(), toStored.apply(plan.scaled())).computed();
    return VipsFinishing.apply(
        VipsSteps.turn(color.finish(resized), source.orientation().then(plan.turn())), task);
  }
}
