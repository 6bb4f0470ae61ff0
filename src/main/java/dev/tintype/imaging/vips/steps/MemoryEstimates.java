package dev.tintype.imaging.vips.steps;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.planar.RgbPixels;

/** Estimates the most bytes that a piece of work holds at once, on and off the heap. */
public final class MemoryEstimates {
  /** Codec state, transforms and the buffers between operations. */
  private static final long OVERHEAD = 2L << 20;

  /** About how many rows of the source the caches in front of the resize hold. */
  private static final int ROWS_IN_FLIGHT = 640;

  private MemoryEstimates() {}

  /**
   * Decoding at 1/{@code shrink}, and one frame resized to {@code resized}, which may be 16-bit.
   */
  public static long toDecode(ImageFile input, int shrink, Size resized) {
    Size stored = input.orientation().apply(input.size()).scaled(1.0 / shrink);
    boolean mayBeDeep = input.type() != InputType.JPEG;
    int pixelBytes = (input.hasAlpha() ? 4 : 3) * (mayBeDeep ? 2 : 1);
    // Pixels with alpha are resampled as floats.
    long rows =
        (long) stored.width()
            * Math.min(stored.height(), ROWS_IN_FLIGHT)
            * (input.hasAlpha() ? 16 : pixelBytes);
    // A frame that Java decodes is copied off the heap whole.
    boolean copied = input.type() == InputType.BMP || input.frames() > 1;
    return OVERHEAD
        + input.decodeMemory()
        + rows
        + (input.hasAlpha()
            ? 0
            : Math.min(stored.pixels(), RgbPixels.MAX_PIXELS) * RgbPixels.BYTES_PER_PIXEL)
        + (copied ? 4 * stored.pixels() : 0)
        + resized.pixels() * pixelBytes;
  }

  /** An overlay as it is given and as it is resized, off the heap and on it. */
  static long toLay(Overlay overlay) {
    return 4
        * ((long) overlay.image().getWidth() * overlay.image().getHeight()
            + 2 * overlay.place().size().pixels());
  }

  /** The encoder's work on one frame, the finished frames, and the file off and on the heap. */
  public static long toEncode(Size canvas, int frames, boolean alpha, Encoding encoding) {
    // Fine quality keeps more coefficients and, in AVIF, color at full resolution.
    boolean fine = encoding.quality() >= Encoding.FINE_QUALITY;
    int bytesPerPixel =
        switch (encoding.format()) {
          case JPEG, PNG -> 8;
          case WBMP -> 12;
          // Alpha goes through the lossless encoder.
          case WEBP -> (fine ? 30 : 16) + (alpha ? 20 : 0);
          case AVIF -> fine ? 46 : 34;
          case GIF -> 40;
        };
    return canvas.pixels() * (bytesPerPixel + (frames > 1 ? 6L * frames : 0));
  }
}
