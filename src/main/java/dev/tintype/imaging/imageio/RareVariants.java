package dev.tintype.imaging.imageio;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * Names the variants of a type that decoders fail on, so that a sound file is not called damaged.
 */
public final class RareVariants {
  private static final int SUBFILE_TYPE = 254;
  private static final int SUB_DIRECTORIES = 330;
  private static final int DNG_VERSION = 50706;
  private static final Set<Integer> SENSOR_DATA = Set.of(32803, 34892);

  /** None, the fax codings, LZW, JPEG, both deflates and PackBits. */
  private static final Set<Integer> COMMON_COMPRESSIONS = Set.of(1, 2, 3, 4, 5, 7, 8, 32946, 32773);

  private RareVariants() {}

  /** The answer for a file that a decoder has failed on, if its variant is the likely cause. */
  public static Optional<Problem> explain(Path file, InputType type) {
    return file.toFile().length() > ImageIoCodecs.MAX_FILE_SIZE
        ? Optional.empty()
        : ImageIoCodecs.mapped(file, bytes -> explain(bytes, type));
  }

  static Optional<Problem> explain(ByteBuffer file, InputType type) {
    try {
      Optional<String> variant =
          switch (type) {
            case JPEG -> JpegFile.variant(file);
            case TIFF ->
                TiffDirectory.isCutShort(MemorySegment.ofBuffer(file))
                    ? Optional.empty()
                    : ofTiff(TiffDirectory.firstIn(file));
            case PNG ->
                ByteBuffers.startsWith(ByteBuffers.from(file, 12), "CgBI")
                    ? Optional.of("a PNG that Xcode has packed for iOS (CgBI)")
                    : Optional.empty();
            default -> Optional.empty();
          };
      return variant.map(RareVariants::refusal);
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  private static Optional<String> ofTiff(TiffDirectory tags) {
    int compression = tags.first(TIFF.TAG_COMPRESSION, 1);
    int bits = tags.first(TIFF.TAG_BITS_PER_SAMPLE, 1);
    int format = tags.first(TIFF.TAG_SAMPLE_FORMAT, 1);
    int colors = tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 2);
    String feature = "";
    if (!COMMON_COMPRESSIONS.contains(compression)) {
      feature =
          compression == 6 ? "old-style JPEG compression" : "compression number " + compression;
    } else if (format == 3) {
      feature = bits < 32 ? bits + "-bit floating-point samples" : "";
    } else if (format != 1
        || Integer.bitCount(bits) != 1
        || bits > 32
        || (bits < 8 && tags.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1) > 1)) {
      feature = bits + "-bit samples of format " + format;
    } else if (colors > 8 || colors == 4 || (colors == 6 && compression != 7)) {
      feature = colors == 6 ? "YCbCr samples" : "photometric interpretation " + colors;
    }
    return feature.isEmpty() ? Optional.empty() : Optional.of("a TIFF with " + feature);
  }

  /**
   * A raw file is a TIFF whose first page is a small preview, which a decoder would take for it.
   */
  public static void refuseCameraRaw(MemorySegment file) {
    if (TiffDirectory.isCutShort(file)) {
      return;
    }
    TiffDirectory tags = TiffDirectory.firstIn(file);
    boolean previewFirst =
        (tags.first(SUBFILE_TYPE, 0) & 1) == 1 && tags.first(SUB_DIRECTORIES, 0) > 0;
    if (previewFirst
        || tags.first(DNG_VERSION, 0) > 0
        || SENSOR_DATA.contains(tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 2))) {
      throw refusal("a camera raw file");
    }
  }

  static Problem refusal(String what) {
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "The file is "
            + what
            + ", which this server cannot read. Export it as an ordinary JPEG or PNG.");
  }
}
