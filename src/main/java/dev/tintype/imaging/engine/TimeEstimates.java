package dev.tintype.imaging.engine;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.VectorView;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import java.util.List;

/**
 * Estimates an engine's processor time. Rates are nanoseconds on one server core, for a pixel
 * unless they say otherwise, and are good to a factor of about two.
 */
public enum TimeEstimates {
  NATIVE,
  PORTABLE;

  /**
   * An encoder's time depends on the picture, so beyond this, which is costly in any case, only the
   * rate for flat color counts. Nothing is then refused that could have finished.
   */
  private static final double MAX_GUESSED_NANOS = 2e9;

  private record Decoder(double perPixel, double perByte) {}

  private record Encoder(double flat, double photo, double noise) {}

  private record Resizer(double opaque, double withAlpha) {}

  private Decoder decoder(ImageFile input) {
    boolean progressive = this == NATIVE && input.decodeMemory() > 0;
    return switch (input.type()) {
      case JPEG -> this == PORTABLE ? new Decoder(20, 20) : new Decoder(progressive ? 16 : 1, 10);
      case PNG, TIFF -> this == PORTABLE ? new Decoder(25, 10) : new Decoder(8, 7);
      case GIF, BMP -> new Decoder(this == PORTABLE ? 20 : 10, 5);
      case WEBP -> this == PORTABLE ? new Decoder(80, 200) : new Decoder(30, 100);
      case AVIF, HEIC -> new Decoder(110, 250);
      case JXL -> new Decoder(110, 250);
      case SVG, PDF -> throw new IllegalArgumentException("A vector file is drawn, not decoded");
    };
  }

  private Encoder encoder(Format format, boolean alpha) {
    return switch (format) {
      case JPEG -> this == PORTABLE ? new Encoder(25, 45, 80) : new Encoder(5, 10, 25);
      case PNG -> new Encoder(20, 90, this == PORTABLE ? 300 : 190);
      case GIF -> this == PORTABLE ? new Encoder(30, 150, 400) : new Encoder(50, 1400, 3700);
      case WEBP -> alpha ? new Encoder(60, 200, 750) : new Encoder(40, 95, 280);
      case AVIF -> alpha ? new Encoder(100, 600, 1400) : new Encoder(70, 410, 900);
      case WBMP -> new Encoder(20, 40, 60);
    };
  }

  private Resizer resizer() {
    return this == PORTABLE ? new Resizer(30, 35) : new Resizer(4, 35);
  }

  /** The task as a file, from a source that is decoded at 1/{@code shrink} of its size. */
  public Effort toRender(PixelTask task, int shrink, Encoding encoding) {
    int frames = task.frames(encoding);
    Plan plan = task.plan();
    return toDraw(task, shrink)
        .repeated(frames)
        .then(toEncode(plan.canvas(), frames, task.hasAlpha(), encoding, 1));
  }

  /** One frame of the task, as pixels. */
  public Effort toDraw(PixelTask task, int shrink) {
    Plan plan = task.plan();
    Effort steps =
        plan.effects().steps().stream()
            .map(step -> step.effort(plan.scaled(), this == NATIVE))
            .reduce(Effort.stoppable(0), Effort::then);
    double overlay =
        resizer().withAlpha()
            * task.overlay()
                .map(over -> Math.max(plan.canvas().pixels(), over.place().size().pixels()))
                .orElse(0L);
    double inJava = ArgbPixels.PASS_NANOS * task.pixelsFinishedInJava();
    return toDecode(task.input(), shrink)
        .then(toResize(task.input(), plan.region().size().scaled(1.0 / shrink), plan.scaled()))
        .then(steps)
        .then(Effort.stoppable(overlay))
        .then(Effort.of(inJava, Math.min(inJava, ArgbPixels.PASS_NANOS * plan.canvas().pixels())));
  }

  /** See {@link Engine#reduce}. */
  public Effort toReduce(ImageFile input, int shrink, List<Copy> copies) {
    Effort effort = toDecode(input, shrink).repeated(input.frames());
    Size from = input.size().scaled(1.0 / shrink);
    for (Copy copy : copies) {
      Format format = copy.type() == InputType.JPEG ? Format.JPEG : Format.PNG;
      // Copies are encoded for speed rather than size.
      effort =
          effort
              .then(toResize(input, from, copy.size()))
              .then(toEncode(copy.size(), 1, input.hasAlpha(), Encoding.of(format), 0.5));
      from = copy.size();
    }
    return effort.then(toResize(input, from, from.within(Engine.PREVIEW_SIDE)));
  }

  /** A drawing, which has less detail than a photograph. */
  public Effort toEncodeDrawing(Size size, boolean alpha, Encoding encoding) {
    return toEncode(size, 1, alpha, encoding, 0.5);
  }

  /** One frame. Even a decoder that streams runs unchecked while it skips to a crop. */
  private Effort toDecode(ImageFile input, int shrink) {
    if (input.type().isVector()) {
      return input.view().effort(input.size());
    }
    Decoder rate = input.rawShrink() > 0 ? new Decoder(0, 0.5) : decoder(input);
    double pixels = input.size().pixels();
    // What a scaled decode saves: the inverse transform and the conversion of color.
    double output = 3 * pixels / shrink / shrink;
    double bytes = (double) input.file().toFile().length() / input.frames();
    double nanos = rate.perPixel() * pixels + output + rate.perByte() * bytes;
    // A few bytes of JPEG XL can ask for any amount of work, and libjxl aborts on some faults.
    return Effort.of(nanos, input.type() == InputType.JXL ? VectorView.ENDLESS : nanos);
  }

  private Effort toResize(ImageFile input, Size from, Size to) {
    if (from.equals(to)) {
      return Effort.stoppable(0);
    }
    double rate = input.hasAlpha() ? resizer().withAlpha() : resizer().opaque();
    double enlarging = to.pixels() > from.pixels() ? resizer().withAlpha() * to.pixels() : 0;
    double nanos = rate * from.pixels() + enlarging;
    // Java2D finishes what it has begun.
    return Effort.of(nanos, this == PORTABLE ? nanos : 0);
  }

  /** An encoder can be stopped between frames at best. */
  Effort toEncode(Size size, int frames, boolean alpha, Encoding encoding, double detail) {
    Encoder rate = encoder(encoding.format(), alpha);
    double frame = size.pixels() * toil(encoding, size);
    double guessed = Math.min(MAX_GUESSED_NANOS, rate.photo() * detail * frame * frames);
    boolean streams =
        this == NATIVE && (encoding.format() == Format.PNG || encoding.format() == Format.JPEG);
    return Effort.of(
            Math.max(guessed, rate.flat() * size.pixels() * frames),
            streams ? 0 : rate.noise() * frame)
        .repeated(encoding.tries());
  }

  /** How many times longer than at the encoder's usual rate. */
  private static double toil(Encoding encoding, Size size) {
    EncoderOptions options = encoding.options();
    double effort =
        switch (encoding.format()) {
          case AVIF ->
              Math.pow(1.5, Math.max(0, encoding.effort(size) - 1))
                  * (encoding.effort(size) > 3 ? 3 : 1);
          case WEBP -> Math.pow(1.5, Math.max(0, options.effort() - 4));
          case JPEG, PNG, GIF, WBMP -> options.progressive() ? 3 : 1;
        };
    return effort
        * (options.lossless() ? 5 : 1)
        * (encoding.quality() >= Encoding.FINE_QUALITY ? 1.8 : 1);
  }
}
