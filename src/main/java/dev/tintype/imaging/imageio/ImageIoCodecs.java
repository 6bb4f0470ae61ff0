package dev.tintype.imaging.imageio;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.gif.GifWriter;
import dev.tintype.imaging.input.ImageFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads and writes images without libvips. Bad input is reported as a {@link Problem}. */
public final class ImageIoCodecs {
  static final long MAX_FILE_SIZE = Integer.MAX_VALUE - 1024;

  private ImageIoCodecs() {}

  /** Reads the header and counts the frames. Allocates nothing by the sizes the file claims. */
  public static ImageFile probe(Path file, InputType type) {
    return mapped(
        file,
        bytes -> {
          FileLayout layout = layout(bytes, type);
          return new ImageFile(
              file,
              type,
              layout
                  .orientation()
                  .apply(
                      type == InputType.TIFF
                          ? TiffDirectory.withSquarePixels(
                              MemorySegment.ofBuffer(bytes), layout.canvas())
                          : layout.canvas()),
              layout.orientation(),
              layout.parts().size(),
              layout.hasAlpha(),
              // The file, and the copy of it that the reader is given.
              layout.decodeMemory() + 2L * bytes.limit());
        });
  }

  /** Whether a PNG file declares an animation, even one of a single frame. */
  public static boolean isAnimatedPng(Path file) {
    return mapped(file, PngFile::isAnimated);
  }

  /** Opens a source that {@link #probe} gave. Reserve its {@code decodeMemory} first. */
  public static Frames open(ImageFile input) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(input.file()));
      return new FrameCompositor(bytes, input.type(), layout(bytes, input.type()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes an sRGB image as JPEG, PNG, GIF or WBMP. */
  public static byte[] encode(BufferedImage image, Encoding encoding) {
    return switch (encoding.format()) {
      case JPEG -> encoding.fitted(each -> ImageIoWriters.jpeg(image, each));
      case PNG -> ImageIoWriters.png(image);
      case GIF -> GifWriter.still(image);
      case WBMP -> ImageIoWriters.wbmp(image, encoding.matte());
      case WEBP, AVIF ->
          throw Problem.invalid(
              "format",
              "Writing %s needs libvips. Without it, format must be jpeg, png, gif or wbmp."
                  .formatted(encoding.format().keyword()));
    };
  }

  private static FileLayout layout(ByteBuffer bytes, InputType type) {
    try {
      return switch (type) {
        case JPEG -> JpegFile.layout(bytes);
        case PNG -> PngFile.layout(bytes);
        case GIF -> GifFile.layout(bytes);
        case WEBP -> WebpFile.layout(bytes);
        case TIFF -> TiffFile.layout(bytes);
        case BMP -> BmpFile.layout(bytes);
        case AVIF, HEIC, JXL -> throw DecodeFailures.needsLibvips(type + " files");
        case SVG, PDF -> throw new IllegalArgumentException("A vector file has no pixels");
      };
    } catch (RuntimeException e) {
      throw DecodeFailures.of(bytes, type, e);
    }
  }

  static <T> T mapped(Path file, Function<ByteBuffer, T> read) {
    try (Arena arena = Arena.ofConfined();
        FileChannel channel = FileChannel.open(file)) {
      if (channel.size() > MAX_FILE_SIZE) {
        throw new Problem(ErrorCode.FILE_TOO_LARGE, "A file of this type must be under 2 GB.");
      }
      return read.apply(
          channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena).asByteBuffer());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
