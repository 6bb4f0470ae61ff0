package dev.tintype.imaging.engine;

import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;

/** The native engine's processor time for an animation, in the terms of {@link TimeEstimates}. */
public final class AnimationEstimates {
  /** Nanoseconds for a pixel: to compare it with the last frame's, and to decode and resize it. */
  private static final double COMPARE = 1;

  private static final double PLAY = 6;

  /** The same to write a pixel of a drawing, of a photograph, and of noise. */
  private static final double FLAT_GIF = 50;

  private static final double PHOTO_GIF = 250;
  private static final double NOISY_GIF = 400;

  /** Beyond this, which is costly in any case, only the rate for a drawing counts. */
  private static final double MAX_GUESSED_NANOS = 2e9;

  private AnimationEstimates() {}

  /**
   * As for stills, it leans to flat color, so that nothing is refused that could have finished.
   *
   * @param playsInJava whether only the changes are decoded and resized
   * @param changing the share of all frames' pixels that the file codes
   */
  public static Effort toRender(
      PixelTask task,
      Encoding encoding,
      boolean playsInJava,
      boolean onlyResizes,
      double changing) {
    TimeEstimates rates = TimeEstimates.NATIVE;
    int frames = task.input().frames();
    Size canvas = task.plan().canvas();
    double pixels = task.input().size().pixels();
    Effort draw = rates.toDraw(task, 1);
    if (playsInJava) {
      double play = (COMPARE + PLAY * changing) * pixels;
      draw = Effort.of(play, PLAY * pixels).then(onlyResizes ? Effort.stoppable(0) : finish(task));
    }
    int wholeFrames = (int) Math.ceil(frames * changing);
    Effort encode =
        encoding.format() == Format.GIF
            ? toWriteGif(canvas, wholeFrames)
            : rates.toEncode(canvas, wholeFrames, task.hasAlpha(), encoding, 1);
    return draw.then(Effort.stoppable(COMPARE * canvas.pixels()))
        .repeated(frames * encoding.tries())
        .then(encode);
  }

  private static Effort toWriteGif(Size canvas, int frames) {
    double pixels = (double) canvas.pixels() * frames;
    return Effort.of(
        Math.max(FLAT_GIF * pixels, Math.min(MAX_GUESSED_NANOS, PHOTO_GIF * pixels)),
        NOISY_GIF * canvas.pixels());
  }

  /** The drawing of a frame that has its size already. */
  private static Effort finish(PixelTask task) {
    ImageFile input = task.input();
    Size scaled = task.plan().scaled();
    ImageFile resized =
        new ImageFile(input.file(), input.type(), scaled, Turn.NONE, input.frames(), false, 0);
    Plan plan = task.plan().withRegion(Region.all(scaled));
    return TimeEstimates.NATIVE.toDraw(new PixelTask(resized, plan, task.overlay()), 1);
  }
}
