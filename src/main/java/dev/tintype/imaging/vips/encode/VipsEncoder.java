package dev.tintype.imaging.vips.encode;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsCall;
import dev.tintype.imaging.vips.binding.VipsException;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.steps.VipsSteps;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.util.function.Function;

/** Encodes 8-bit RGB and RGBA images, with no metadata but what the encoding holds. */
public final class VipsEncoder {

  /** Tried on first use. Some builds of libvips have no GIF saver. */
  private static final class GifSaver {
    static final boolean WORKS = works(sample -> bytes(saver(sample, "gif")));
  }

  private VipsEncoder() {}

  /** Tries the format out, since a saver can be installed without its codec. */
  public static boolean works(Format format) {
    return works(sample -> encode(sample, Encoding.of(format)));
  }

  private static boolean works(Function<VipsImage, byte[]> encoder) {
    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      VipsImage sample =
          JavaImages.toVips(scope, new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB));
      return encoder.apply(sample).length > 0;
    } catch (VipsException missing) {
      return false;
    }
  }

  /** Throws if a frame of this size is more than the format can hold. */
  public static void checkFits(Size size, Format format) {
    int limit =
        switch (format) {
          case WEBP -> 16383;
          case AVIF -> 16384;
          case JPEG -> 65500;
          case GIF -> 65535;
          case PNG, WBMP -> Integer.MAX_VALUE;
        };
    if (size.longSide() > limit) {
      throw Problem.invalid(
          "format",
          "A "
              + format.keyword()
              + " image can be at most "
              + limit
              + " pixels a side. Ask for a smaller size, or for png.");
    }
  }

  public static byte[] encode(VipsImage input, Encoding encoding) {
    VipsImage image =
        encoding.format().hasAlpha() ? input : VipsSteps.flatten(input, encoding.matte());
    return encoding.fitted(each -> encodeOnce(image, each));
  }

  private static byte[] encodeOnce(VipsImage image, Encoding encoding) {
    EncoderOptions options = encoding.options();
    return switch (encoding.format()) {
      case JPEG ->
          bytes(
              jpeg(image, encoding.quality(), encoding.halvesColor())
                  .flag("optimize-coding", true)
                  .flag("interlace", options.progressive()));
      case PNG -> bytes(saver(image, "png"));
      case GIF -> GifSaver.WORKS ? bytes(saver(image, "gif")) : encodeInJava(image, encoding);
      case WEBP -> WebpChunks.withoutExif(bytes(tunedSaver(image, "webp", encoding)));
      case AVIF ->
          bytes(
              tunedSaver(image, "heif", encoding)
                  .parsed("compression", "av1")
                  .integer("bitdepth", 8));
      case WBMP -> encodeInJava(image, encoding);
    };
  }

  private static byte[] encodeInJava(VipsImage image, Encoding encoding) {
    return ImageIoCodecs.encode(JavaImages.toJava(image), encoding);
  }

  /** Encodes for speed rather than size. The bytes live as long as the image's scope. */
  public static MemorySegment copy(VipsImage image, InputType type) {
    return type == InputType.JPEG
        ? jpeg(VipsSteps.flatten(image, Rgba.WHITE), Copy.JPEG_QUALITY, true).buffer()
        : saver(image, "png").integer("compression", 1).parsed("filter", "up").buffer();
  }

  private static VipsCall jpeg(VipsImage image, int quality, boolean halveColor) {
    return saver(image, "jpeg")
        .integer("Q", quality)
        .parsed("subsample-mode", halveColor ? "on" : "off");
  }

  private static VipsCall tunedSaver(VipsImage image, String format, Encoding encoding) {
    EncoderOptions options = encoding.options();
    VipsCall saver;
    if (options.xmp().isEmpty()) {
      saver = saver(image, format);
    } else {
      // Resized pixels have no metadata of their own, so this packet is all that is written.
      VipsImage credited = image.then("copy").out();
      credited.header().set("xmp-data", options.xmp().getBytes(UTF_8));
      saver = credited.then(format + "save_buffer");
    }
    return saver
        .integer("Q", encoding.quality())
        .integer("effort", encoding.effort(image.size()))
        .flag("lossless", options.lossless());
  }

  private static VipsCall saver(VipsImage image, String format) {
    return image.then(format + "save_buffer").flag("strip", true);
  }

  private static byte[] bytes(VipsCall saver) {
    return saver.buffer().toArray(JAVA_BYTE);
  }
}
