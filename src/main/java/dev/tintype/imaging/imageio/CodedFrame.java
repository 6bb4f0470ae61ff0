package dev.tintype.imaging.imageio;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.io.IOException;

/**
 * One coded picture in a file, and how it is laid on the canvas.
 *
 * @param readerBytesPerPixel what the reader holds while it decodes, its result included
 * @param blends whether it is drawn over the canvas, or replaces what is there
 */
record CodedFrame(
    Region area,
    boolean hasAlpha,
    double readerBytesPerPixel,
    int delayMillis,
    boolean blends,
    Disposal disposal,
    Decoder decoder) {

  /** What becomes of the area once the frame has been shown. */
  enum Disposal {
    KEEP,
    CLEAR,
    RESTORE
  }

  interface Decoder {
    /** The samples as stored, with no color profile applied. */
    BufferedImage decode(ImageIoReader reader) throws IOException;
  }

  CodedFrame {
    DecodeFailures.require(area.width() > 0 && area.height() > 0, "empty frame");
  }

  static CodedFrame still(
      Size size, boolean hasAlpha, double readerBytesPerPixel, Decoder decoder) {
    return new CodedFrame(
        Region.all(size), hasAlpha, readerBytesPerPixel, 0, false, Disposal.KEEP, decoder);
  }
}
