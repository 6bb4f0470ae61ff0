package dev.tintype.imaging.vips;

import static dev.tintype.imaging.PixelOperation.ANIMATE;
import static dev.tintype.imaging.PixelOperation.CROP;
import static dev.tintype.imaging.PixelOperation.RESIZE;
import static dev.tintype.imaging.PixelOperation.TURN;

import dev.tintype.imaging.Copy;
import dev.tintype.imaging.Encoding;
import dev.tintype.imaging.PixelOperation;
import dev.tintype.imaging.PixelPath;
import dev.tintype.imaging.PixelTask;
import dev.tintype.imaging.Plan;
import dev.tintype.imaging.Region;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.Stage;
import dev.tintype.imaging.Turn;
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
  public Optional<Attempt<BufferedImage>> reduce(Source source, List<Copy> copies) {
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
    Source source = task.source();
    Plan plan = task.plan();
    Turn toStored = source.orientation().inverse();
    Region region =
        toStored
            .apply(plan.region(), source.size())
            .rescaled(toStored.apply(source.size()), frame.size());
    SrgbConversion colour = SrgbConversion.of(frame.crop(region));
    VipsImage resized = VipsSteps.resize(colour.pixels(), toStored.apply(plan.scaled())).computed();
    return VipsFinishing.apply(
        VipsSteps.turn(colour.finish(resized), source.orientation().then(plan.turn())), task);
  }
}
