package dev.tintype.imaging.imageio;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Set;

/** The first page of a TIFF file. */
final class TiffFile {
  /** The tags that describe pixels, from ImageWidth (256) to ReferenceBlackWhite (532). */
  private static final Set<Integer> PIXEL_TAGS =
      Set.of(
          256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 292, 293, 317, 318, 320, 322, 323,
          324, 325, 332, 334, 338, 339, 347, 512, 513, 514, 515, 519, 520, 521, 529, 530, 531, 532);

  /** None, the fax codings, LZW, both JPEGs, both deflates and PackBits. */
  private static final Set<Integer> COMPRESSIONS = Set.of(1, 2, 3, 4, 5, 6, 7, 8, 32946, 32773);

  private static final int CMYK = 5;
  private static final int UNSIGNED = 1;

  private TiffFile() {}

  static FileLayout layout(ByteBuffer file) {
    RareVariants.refuseCameraRaw(MemorySegment.ofBuffer(file));
    TiffDirectory tags = TiffDirectory.firstIn(file);
    Size size = new Size(tags.first(TIFF.TAG_IMAGE_WIDTH, 0), tags.first(TIFF.TAG_IMAGE_HEIGHT, 0));
    if (!COMPRESSIONS.contains(tags.first(TIFF.TAG_COMPRESSION, 1))) {
      throw DecodeFailures.needsLibvips("a TIFF file with this compression");
    }
    if (tags.first(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED) != UNSIGNED) {
      throw DecodeFailures.needsLibvips("a TIFF file with signed or floating-point samples");
    }
    int samples = tags.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    int colors =
        switch (tags.first(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 2)) {
          case 0, 1, 3 -> 1;
          case CMYK -> 4;
          default -> 3;
        };
    boolean hasAlpha = samples > colors && tags.first(TIFF.TAG_EXTRA_SAMPLES, 2) != 0;
    double depth = (double) samples * Math.ceilDiv(tags.first(TIFF.TAG_BITS_PER_SAMPLE, 1), 8);
    // The reader may hold a whole strip or tile beside the image, and a tile may be the larger.
    double piece =
        (double) tags.first(TIFF.TAG_TILE_WIDTH, size.width())
            * tags.first(
                TIFF.TAG_TILE_HEIGTH,
                Math.min(size.height(), tags.first(TIFF.TAG_ROWS_PER_STRIP, size.height())));
    CodedFrame part =
        CodedFrame.still(
            size,
            hasAlpha,
            depth * (1 + piece / size.pixels()),
            reader -> {
              DecodeFailures.require(tags.hasAllPixels(), "a strip ends after the file");
              return reader.image(tags.keepOnly(PIXEL_TAGS));
            });
    return FileLayout.still(tags.orientation(), () -> tags.bytes(TIFF.TAG_ICC_PROFILE), part);
  }
}
