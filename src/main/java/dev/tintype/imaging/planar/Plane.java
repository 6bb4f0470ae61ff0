package dev.tintype.imaging.planar;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** One byte a sample, in rows that start {@code stride} bytes apart. */
record Plane(MemorySegment samples, int width, int height, int stride) {
  private static final ValueLayout.OfInt FOUR =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfLong EIGHT =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final long BYTES = 0x00ff00ff00ff00ffL;
  private static final long PAIRS = 0x0000ffff0000ffffL;
  private static final long QUADS = 0x00000000ffffffffL;

  /** Padded to whole blocks of eight rows and eight columns, as filtering and transposing need. */
  static Plane allocate(SegmentAllocator arena, int width, int height) {
    return new Plane(
        arena.allocate((long) padded(width) * padded(height), 32), width, height, padded(width));
  }

  private static int padded(int length) {
    return (length + 7) & ~7;
  }

  /** A view in which so many rows, with their padding, make one. */
  Plane joinRows(int count) {
    return new Plane(samples, stride * count, height / count, stride * count);
  }

  /**
   * Copies samples into ints, four to each. The last row of a view may stop short of the last int.
   */
  void read(int row, int firstColumn, int[] packed) {
    long start = (long) row * stride + firstColumn;
    int whole = (int) Math.min(packed.length, (samples.byteSize() - start) / 4);
    MemorySegment.copy(samples, FOUR, start, packed, 0, whole);
    if (whole < packed.length) {
      packed[whole] = 0;
      for (long at = samples.byteSize() - 1; at >= start + 4L * whole; at--) {
        packed[whole] = packed[whole] << 8 | (samples.get(ValueLayout.JAVA_BYTE, at) & 0xff);
      }
    }
  }

  void write(int row, int[] packed) {
    MemorySegment.copy(packed, 0, samples, FOUR, (long) row * stride, packed.length);
  }

  MemorySegment withoutPadding(Arena arena) {
    MemorySegment rows = arena.allocate((long) width * height);
    for (long y = 0; y < height; y++) {
      MemorySegment.copy(samples, y * stride, rows, y * width, width);
    }
    return rows;
  }

  /** An odd last row or column must have been repeated into the padding. */
  void halveInto(Plane half) {
    for (long y = 0; y < half.height; y++) {
      for (long x = 0; x < half.width; x += 4) {
        long upper = samples.get(EIGHT, 2 * y * stride + 2 * x);
        long lower = samples.get(EIGHT, (2 * y + 1) * stride + 2 * x);
        // Halves round up and down in turn, so that the picture gets no brighter.
        long sums =
            (upper & BYTES)
                + (upper >>> 8 & BYTES)
                + (lower & BYTES)
                + (lower >>> 8 & BYTES)
                + 0x0001000200010002L;
        long means = sums >>> 2 & BYTES;
        means = (means | means >>> 8) & PAIRS;
        half.samples.set(FOUR, y * half.stride + x, (int) (means | means >>> 16));
      }
    }
  }

  /** Rows become columns. */
  Plane transposed(Arena arena) {
    Plane result = allocate(arena, height, width);
    long[] block = new long[8];
    for (int y = 0; y < height; y += 8) {
      for (int x = 0; x < width; x += 8) {
        transposeBlock(x, y, block, result);
      }
    }
    return result;
  }

  /** Eight rows as eight longs, whose quarters, then pairs, then bytes change places. */
  private void transposeBlock(int x, int y, long[] block, Plane result) {
    long from = stride();
    long to = result.stride();
    for (int i = 0; i < 8; i++) {
      block[i] = samples.get(EIGHT, (y + i) * from + x);
    }
    for (int i = 0; i < 4; i++) {
      exchange(block, i, 4, QUADS);
    }
    for (int i = 0; i < 4; i++) {
      exchange(block, i + (i & 2), 2, PAIRS);
    }
    for (int i = 0; i < 4; i++) {
      exchange(block, 2 * i, 1, BYTES);
    }
    for (int i = 0; i < 8; i++) {
      result.samples.set(EIGHT, (x + i) * to + y, block[i]);
    }
  }

  private static void exchange(long[] block, int row, int distance, long mask) {
    long difference = ((block[row] >>> (8 * distance)) ^ block[row + distance]) & mask;
    block[row] ^= difference << (8 * distance);
    block[row + distance] ^= difference;
  }
}
