package dev.tintype.imaging.vips.decode;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.Frames;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.vector.Vectors;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsCall;
import dev.tintype.imaging.vips.binding.VipsException;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.color.PngGamma;
import java.nio.file.Path;
import java.util.Arrays;

/** Hands out the frames of a source in order, as they are stored. It closes with its scope. */
public interface FrameDecoder {
  /** One whole frame, which may be read only once and from top to bottom. */
  record Frame(VipsImage image, int delayMillis) {}

  /** The next frame, which belongs to the given scope. */
  Frame next(VipsScope scope);

  /** How often an animation plays; 0 is for ever. */
  int plays();

  /** Whether the file is one that libvips cannot read, and ImageIO does. */
  static boolean needsImageIo(Path file, InputType type) {
    return type == InputType.BMP || (type == InputType.PNG && ImageIoCodecs.isAnimatedPng(file));
  }

  /**
   * The most that the loader can shrink by, as a power of two, and still give {@code needed} pixels
   * across and down a part of the picture.
   */
  static int shrink(ImageFile input, Size part, Size needed) {
    if (input.rawShrink() > 0) {
      return input.rawShrink();
    }
    // The frames of an animated WebP are patches, which would be scaled apart and leave seams.
    boolean scales =
        input.type() == InputType.JPEG || (input.type() == InputType.WEBP && input.frames() == 1);
    int shrink = scales ? 8 : 1;
    while (shrink > 1
        && !(leaves(part.width(), shrink, needed.width())
            && leaves(part.height(), shrink, needed.height()))) {
      shrink /= 2;
    }
    return shrink;
  }

  private static boolean leaves(int length, int shrink, int needed) {
    return length >= shrink && Math.ceilDiv(length, shrink) >= needed;
  }

  /** Opens the first {@code count} frames, at 1/{@code shrink} of their size. */
  static FrameDecoder open(VipsScope scope, ImageFile input, int shrink, int count) {
    if (input.type().isVector()) {
      return new FromImageIo(Vectors.open(input));
    }
    if (needsImageIo(input.file(), input.type()) || isMisreadGif(scope, input)) {
      Frames frames = ImageIoCodecs.open(input);
      scope.onClose(frames::close);
      return new FromImageIo(frames);
    }
    VipsLoader loader = VipsLoader.of(input.type()).orElseThrow();
    if (loader == VipsLoader.HEIF) {
      return new FromStrip(HeifReader.open(scope, input), 1);
    }
    VipsCall load = loader.open(scope, input.file());
    if (loader == VipsLoader.JPEG && UnendedJpeg.hasAllPixels(scope, input.file())) {
      load.parsed("fail-on", "none");
    }
    if (input.page() > 1) {
      load.integer("page", input.page() - 1);
    }
    if (count > 1) {
      load.integer("n", count);
    }
    if (shrink > 1 && loader == VipsLoader.JPEG) {
      load.integer("shrink", shrink);
    } else if (shrink > 1) {
      load.real("scale", 1.0 / shrink);
    }
    VipsImage image = load.out();
    return new FromStrip(
        loader == VipsLoader.PNG ? PngGamma.correct(image, input.file()) : image, count);
  }

  /**
   * Unlike browsers, libvips distrusts a canvas of a common screen size, gives up after a few
   * thousand frames, and paints the bare canvas black unless a frame has a transparent color.
   */
  private static boolean isMisreadGif(VipsScope parent, ImageFile input) {
    if (input.type() != InputType.GIF) {
      return false;
    }
    try (VipsScope scope = parent.nested()) {
      VipsImage image = VipsLoader.GIF.open(scope, input.file()).out();
      return !image.size().equals(input.size())
          || image.header().integer("n-pages", 1) != input.frames()
          || (input.hasAlpha() && !image.hasAlpha());
    } catch (VipsException refused) {
      return true;
    }
  }

  /** Frames that Java decodes. */
  record FromImageIo(Frames frames) implements FrameDecoder {
    @Override
    public Frame next(VipsScope scope) {
      scope.check();
      Frames.Frame frame = frames.next();
      return new Frame(JavaImages.toVips(scope, frame.image()), frame.delayMillis());
    }

    @Override
    public int plays() {
      return frames.plays();
    }
  }

  /** Frames that libvips decodes, into one tall image. */
  final class FromStrip implements FrameDecoder {
    private final VipsImage strip;
    private final int count;
    private final int[] delays;
    private int index;

    private FromStrip(VipsImage strip, int count) {
      this.strip = strip;
      this.count = count;
      this.delays = Arrays.copyOf(strip.header().integers("delay"), count);
    }

    @Override
    public Frame next(VipsScope scope) {
      Size size = strip.size();
      int height = size.height() / count;
      VipsImage frame = strip.in(scope).crop(new Region(0, index * height, size.width(), height));
      return new Frame(frame, delays[index++]);
    }

    @Override
    public int plays() {
      return strip.header().integer("loop", 0);
    }
  }
}
