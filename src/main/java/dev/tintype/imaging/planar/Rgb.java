package dev.tintype.imaging.planar;

import dev.tintype.imaging.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The same filter for interleaved 8-bit RGB. Once transposed, every third row is one channel's. */
public final class Rgb {
  /** The filter holds six rows of floats for each step of reduction. */
  public static final int MAX_REDUCTION = 16;

  /** The picture is held whole, where libvips would stream it. */
  public static final long MAX_PIXELS = 8_000_000;

  /** The source twice, and the steps of its reduction. */
  public static final int BYTES_PER_PIXEL = 12;

  private static final int CHANNELS = 3;

  private Rgb() {}

  public static boolean reduces(Size from, Size to) {
    return from.pixels() <= MAX_PIXELS
        && reduces(from.width(), to.width())
        && reduces(from.height(), to.height());
  }

  private static boolean reduces(int from, int to) {
    return to <= from && from <= (long) to * MAX_REDUCTION;
  }

  /** Rows have no padding, in the source or in the result. */
  public static MemorySegment reduce(MemorySegment pixels, Size from, Size to, Arena arena) {
    try (Arena steps = Arena.ofConfined()) {
      Plane source = Plane.allocate(steps, CHANNELS * from.width(), from.height());
      copyRows(new Plane(pixels, source.width(), from.height(), source.width()), source);
      Axis down = Axis.over(0, from.height(), to.height(), false);
      Plane columns = Lanczos.resample(source, 0, source.width(), down, steps).transposed(steps);
      Plane reduced = Plane.allocate(steps, to.height(), CHANNELS * to.width());
      Axis across = Axis.over(0, from.width(), to.width(), false);
      for (int channel = 0; channel < CHANNELS; channel++) {
        Lanczos.resample(
            columns.everyNthRow(channel, CHANNELS),
            0,
            across,
            reduced.everyNthRow(channel, CHANNELS));
      }
      int row = CHANNELS * to.width();
      Plane result = new Plane(arena.allocate((long) row * to.height()), row, to.height(), row);
      copyRows(reduced.transposed(steps), result);
      return result.samples();
    }
  }

  private static void copyRows(Plane from, Plane to) {
    for (long y = 0; y < from.height(); y++) {
      MemorySegment.copy(
          from.samples(), y * from.stride(), to.samples(), y * to.stride(), from.width());
    }
  }
}
