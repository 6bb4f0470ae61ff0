package dev.tintype.imaging.planar;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Interleaved 8-bit RGB, in rows that start {@code stride} bytes apart. */
public record RgbPixels(MemorySegment samples, Size size, int stride) {
  /** The filter holds six rows of floats for each step of reduction. */
  public static final int MAX_REDUCTION = 16;

  /** The picture is held whole, where libvips would stream it. */
  public static final long MAX_PIXELS = 8_000_000;

  /** The source, its file, and the first two steps of its reduction. */
  public static final int BYTES_PER_PIXEL = 12;

  private static final int CHANNELS = 3;

  /** For rows with no padding. */
  public static RgbPixels packed(MemorySegment samples, Size size) {
    return new RgbPixels(samples, size, CHANNELS * size.width());
  }

  public static boolean reduces(Size from, Size to) {
    return from.pixels() <= MAX_PIXELS
        && reduces(from.width(), to.width())
        && reduces(from.height(), to.height());
  }

  private static boolean reduces(int from, int to) {
    return to <= from && from <= (long) to * MAX_REDUCTION;
  }

  /** A view that shares the memory. */
  public RgbPixels crop(Region region) {
    return new RgbPixels(
        samples.asSlice((long) region.y() * stride + (long) CHANNELS * region.x()),
        region.size(),
        stride);
  }

  /** The result's rows have no padding. */
  public MemorySegment reduce(Size to, Arena arena) {
    try (Arena steps = Arena.ofConfined()) {
      Plane source = new Plane(samples, CHANNELS * size.width(), size.height(), stride);
      SampleAxis down = SampleAxis.whole(size.height(), to.height());
      Plane columns = Lanczos.resample(source, 0, source.width(), down, steps).transposed(steps);
      Plane reduced = Plane.allocate(steps, to.height(), CHANNELS * to.width());
      // The three rows of a pixel's channels are filtered as one, since long loops are quicker.
      Lanczos.resample(
          columns.joinRows(CHANNELS),
          0,
          SampleAxis.whole(size.width(), to.width()),
          reduced.joinRows(CHANNELS));
      return reduced.transposed(steps).withoutPadding(arena);
    }
  }
}
