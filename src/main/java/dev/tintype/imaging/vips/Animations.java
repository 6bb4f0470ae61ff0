package dev.tintype.imaging.vips;

import dev.tintype.imaging.animation.AnimationWriter;
import dev.tintype.imaging.animation.ChangeResizer;
import dev.tintype.imaging.animation.Player;
import dev.tintype.imaging.animation.WebpAnimationWriter;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.AnimationEstimates;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.PixelPath.Attempt;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.gif.GifAnimationWriter;
import dev.tintype.imaging.imageio.GifPlayer;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.planar.RgbPixels;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.binding.WebpPatches;
import dev.tintype.imaging.vips.binding.WebpPlayer;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.decode.VipsProblems;
import dev.tintype.imaging.vips.encode.VipsEncoder;
import dev.tintype.imaging.vips.steps.MemoryEstimates;
import dev.tintype.imaging.vips.steps.VipsFinishing;
import dev.tintype.imaging.vips.steps.VipsSteps;
import dev.tintype.platform.work.Allowance;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** Renders an animation a frame at a time, and holds no more of the past than the coded file. */
final class Animations {
  /** The writer's three frames, a patch, and a frame on its way from libvips. */
  private static final int WRITER_BYTES_PER_PIXEL = 32;

  private final PixelTask task;
  private final ImageFile input;
  private final Plan plan;

  Animations(PixelTask task) {
    this.task = task;
    input = task.input();
    plan = task.plan();
  }

  Attempt<byte[]> render(Encoding encoding, long decodeMemory) {
    return new Attempt<>(
        cost(encoding, decodeMemory),
        allowance -> Optional.of(encoding.fitted(each -> write(each, allowance))));
  }

  private Cost cost(Encoding encoding, long decodeMemory) {
    Size canvas = plan.canvas();
    long inputPixels = input.size().pixels();
    long all = inputPixels * input.frames();
    // Only a GIF tells cheaply how much of it changes.
    boolean playsGif = playsInJava() && input.type() == InputType.GIF;
    long coded = playsGif ? Math.min(all, codedPixels()) : all;
    double changing = (double) coded / all;
    // The file, as it grows and as it is copied. Lossless noise takes the most.
    double codedBytes = encoding.options().lossless() ? 6 : 3;
    long memory =
        decodeMemory
            + (playsInJava()
                ? inputPixels * (GifPlayer.BYTES_PER_PIXEL + ChangeResizer.BYTES_PER_SOURCE_PIXEL)
                : 0)
            + VipsFinishing.memory(task)
            + WRITER_BYTES_PER_PIXEL * canvas.pixels()
            + MemoryEstimates.toEncode(canvas, 1, true, encoding)
            + (long) (codedBytes * changing * input.frames() * canvas.pixels());
    return new Cost(
        memory, AnimationEstimates.toRender(task, encoding, playsGif, onlyResizes(), changing));
  }

  private long codedPixels() {
    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      return GifPlayer.codedPixels(scope.map(input.file()).asByteBuffer());
    } catch (UncheckedIOException unreadable) {
      // The work will report it.
      return Long.MAX_VALUE;
    }
  }

  private boolean playsInJava() {
    return (input.type() == InputType.GIF || input.type() == InputType.WEBP)
        && input.orientation().equals(Turn.NONE)
        && input.size().pixels() <= RgbPixels.MAX_PIXELS
        && RgbPixels.reduces(plan.region().size(), plan.scaled());
  }

  private boolean onlyResizes() {
    return !task.needsFinishing() && plan.turn().equals(Turn.NONE);
  }

  private byte[] write(Encoding encoding, Allowance allowance) {
    Stage.TRANSCODE.begin(allowance);
    try (VipsScope scope = VipsScope.open(allowance)) {
      Optional<byte[]> played = playsInJava() ? played(scope, encoding) : Optional.empty();
      return played.orElseGet(() -> decoded(scope, encoding));
    }
  }

  /** Resizes only what changes. Empty if the file is irregular. */
  private Optional<byte[]> played(VipsScope parent, Encoding encoding) {
    try (VipsScope scope = parent.nested()) {
      MemorySegment file = scope.map(input.file());
      return input.type() == InputType.GIF
          ? played(scope, new GifPlayer(file.asByteBuffer()), encoding)
          : WebpPlayer.open(scope, file, input.size())
              .flatMap(player -> played(scope, player, encoding));
    }
  }

  private Optional<byte[]> played(VipsScope scope, Player player, Encoding encoding) {
    ChangeResizer resizer = new ChangeResizer(input.size(), plan.region(), plan.scaled());
    // The shades that resizing adds would cost more bytes than the smaller size saves.
    boolean keepsColors = !task.needsFinishing();
    AnimationWriter writer =
        writer(scope, encoding, keepsColors ? player.sharedColors() : new int[0]);
    boolean finishes = !onlyResizes();
    int[] resized = new int[0];
    int[] finished = resized;
    for (int i = 0; i < input.frames(); i++) {
      scope.check();
      OptionalInt delay = player.advance();
      if (delay.isEmpty()) {
        return Optional.empty();
      }
      int[] frame = resizer.resize(player.canvas());
      if (finishes && !Arrays.equals(frame, resized)) {
        resized = frame.clone();
        finished = finish(scope, resized);
      }
      writer.add(finishes ? finished : frame, delay.getAsInt());
    }
    return Optional.of(writer.finish(player.plays()));
  }

  private int[] finish(VipsScope scope, int[] resized) {
    try (VipsScope step = scope.nested()) {
      VipsImage image = JavaImages.toVips(step, resized, plan.scaled());
      return JavaImages.toArgb(VipsFinishing.apply(VipsSteps.turn(image, plan.turn()), task));
    }
  }

  /** Draws every frame as a still picture is drawn. */
  private byte[] decoded(VipsScope scope, Encoding encoding) {
    AnimationWriter writer = writer(scope, encoding, new int[0]);
    FrameDecoder decoder = decoding(() -> FrameDecoder.open(scope, input, 1, input.frames()));
    for (int i = 0; i < input.frames(); i++) {
      try (VipsScope step = scope.nested()) {
        FrameDecoder.Frame frame = decoding(() -> decoder.next(step));
        int[] pixels = decoding(() -> JavaImages.toArgb(LibvipsPath.draw(frame.image(), task)));
        writer.add(pixels, frame.delayMillis());
      }
    }
    return writer.finish(decoder.plays());
  }

  private <T> T decoding(Supplier<T> step) {
    return VipsProblems.decoding(input.file(), input.type(), step);
  }

  private AnimationWriter writer(VipsScope scope, Encoding encoding, int[] colors) {
    if (encoding.format() == Format.GIF) {
      return new GifAnimationWriter(plan.canvas(), colors);
    }
    EncoderOptions options = encoding.options();
    Encoding patches =
        new Encoding(
            Format.WEBP,
            encoding.quality(),
            encoding.matte(),
            new EncoderOptions(options.effort(), false, options.lossless(), 0, ""));
    return new WebpAnimationWriter(
        plan.canvas(),
        encoding,
        (pixels, size) ->
            WebpPatches.encode(pixels, size, patches)
                .orElseGet(
                    () -> {
                      try (VipsScope step = scope.nested()) {
                        return VipsEncoder.encode(JavaImages.toVips(step, pixels, size), patches);
                      }
                    }));
  }
}
