package dev.tintype.imaging.portable;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.gif.GifWriter;
import dev.tintype.imaging.imageio.Frames;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The path in pure Java. It takes every source, and never declines. */
final class PortablePath implements PixelPath {

  /** A canvas, the encoder's copy of it, and the coded bytes as their buffer grows. */
  private static final int ENCODING_BYTES_PER_PIXEL = 20;

  /** A GIF frame of noise, held in a buffer that doubles and is then copied. */
  private static final int GIF_BYTES_PER_PIXEL = 4;

  @Override
  public Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding) {
    ImageFile input = task.input();
    Plan plan = task.plan();
    UnaryOperator<BufferedImage> finish = frame -> PortableSteps.finish(frame, task);
    long mark = task.overlay().map(over -> 12 * over.place().size().pixels()).orElse(0L);
    Effort effort = TimeEstimates.PORTABLE.toRender(task, 1, encoding);
    if (task.frames(encoding) > 1 && encoding.format() == Format.GIF) {
      return offer(
          new Cost(memory(input, plan, input.frames()) + mark, effort),
          allowance -> animate(input, plan, finish, allowance));
    }
    return offer(
        new Cost(memory(input, plan, 0) + mark, effort),
        allowance -> {
          BufferedImage finished = finish.apply(firstFrame(input, plan, allowance));
          Stage.ENCODE.begin(allowance);
          return ImageIoCodecs.encode(finished, encoding);
        });
  }

  @Override
  public Optional<Attempt<BufferedImage>> pixels(PixelTask task) {
    return offer(
        new Cost(memory(task.input(), task.plan(), 0), TimeEstimates.PORTABLE.toDraw(task, 1)),
        allowance ->
            PortableSteps.withAlpha(
                PortableSteps.finish(firstFrame(task.input(), task.plan(), allowance), task)));
  }

  @Override
  public Optional<Attempt<BufferedImage>> reduce(ImageFile input, List<Copy> copies) {
    Size largest =
        copies.isEmpty() ? input.size().within(Engine.PREVIEW_SIDE) : copies.getFirst().size();
    Plan first = Plan.resize(Region.all(input.size()), largest);
    return Optional.of(
        new Attempt<>(
            new Cost(memory(input, first, 0), TimeEstimates.PORTABLE.toReduce(input, 1, copies)),
            allowance -> Optional.of(writeCopies(input, first, copies, allowance))));
  }

  private static <T> Optional<Attempt<T>> offer(Cost cost, Function<Allowance, T> work) {
    return Optional.of(new Attempt<>(cost, allowance -> Optional.of(work.apply(allowance))));
  }

  private static BufferedImage writeCopies(
      ImageFile input, Plan first, List<Copy> copies, Allowance allowance) throws IOException {
    BufferedImage image;
    Stage.DECODE.begin(allowance);
    try (Frames frames = open(input, allowance)) {
      image = PortableSteps.apply(next(frames, allowance).image(), input, first, allowance);
      for (int i = 1; i < input.frames(); i++) {
        next(frames, allowance);
      }
    }
    Stage.ENCODE.begin(allowance);
    List<BufferedImage> made = new ArrayList<>(List.of(image));
    for (Copy copy : copies) {
      allowance.check();
      BufferedImage parent = copy.parent(made, each -> new Size(each.getWidth(), each.getHeight()));
      image = Resizer.resize(parent, copy.size());
      made.add(image);
      Format format = copy.type() == InputType.JPEG ? Format.JPEG : Format.PNG;
      Files.write(
          copy.file(),
          ImageIoCodecs.encode(image, new Encoding(format, Copy.JPEG_QUALITY, Rgba.WHITE)));
    }
    return Resizer.resize(image, input.size().within(Engine.PREVIEW_SIDE));
  }

  private static BufferedImage firstFrame(ImageFile input, Plan plan, Allowance allowance) {
    Stage.DECODE.begin(allowance);
    try (Frames frames = open(input, allowance)) {
      return PortableSteps.apply(next(frames, allowance).image(), input, plan, allowance);
    }
  }

  private static byte[] animate(
      ImageFile input, Plan plan, UnaryOperator<BufferedImage> finish, Allowance allowance) {
    Stage.TRANSCODE.begin(allowance);
    try (Frames frames = open(input, allowance)) {
      GifWriter gif = new GifWriter(frames.plays());
      for (int i = 0; i < input.frames(); i++) {
        Frames.Frame frame = next(frames, allowance);
        gif.add(
            finish.apply(PortableSteps.apply(frame.image(), input, plan, allowance)),
            frame.delayMillis());
      }
      return gif.finish();
    }
  }

  private static long memory(ImageFile input, Plan plan, int gifFrames) {
    return input.decodeMemory()
        + PortableSteps.memory(plan)
        + plan.canvas().pixels()
            * (ENCODING_BYTES_PER_PIXEL + (long) gifFrames * GIF_BYTES_PER_PIXEL);
  }

  private static Frames open(ImageFile input, Allowance allowance) {
    Frames frames = PortableEngine.open(input);
    allowance.onStop(frames::close);
    return frames;
  }

  private static Frames.Frame next(Frames frames, Allowance allowance) {
    allowance.check();
    try {
      return frames.next();
    } catch (Problem problem) {
      // A decode that was broken off looks like a damaged file, and must not be reported as one.
      allowance.check();
      throw problem;
    }
  }
}
