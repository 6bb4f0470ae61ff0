package dev.tintype.imaging.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.planar.RgbPixels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;

/**
 * Reads and writes PNGs of the kind that opaque reduced copies are: 8-bit RGB, each row stored as
 * it is or as its difference from the one above, and nothing that alters color. It declines to read
 * all others, damaged ones included.
 */
public final class PlainPng {
  private static final Set<String> HARMLESS = Set.of("pHYs", "eXIf");
  private static final int HEADER_END = 33;

  /** A chunk's length, name and checksum. */
  private static final int CHUNK_FRAME = 12;

  private static final int NO_FILTER = 0;
  private static final int UP = 2;

  /** The higher levels take a quarter longer to save one byte in a hundred. */
  private static final int COMPRESSION = 4;

  private PlainPng() {}

  /** Nothing else here may be called unless this is true. */
  public static boolean isAvailable() {
    return Libdeflate.isInstalled();
  }

  /** Takes three bytes a pixel, with no padding. */
  public static byte[] write(MemorySegment pixels, Size size) {
    long row = 3L * size.width();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment rows = arena.allocate((1 + row) * size.height());
      for (int y = 0; y < size.height(); y++) {
        MemorySegment.copy(pixels, y * row, rows, y * (1 + row) + 1, row);
      }
      return new PngWriter(size, PngWriter.TRUE_COLOR)
          .finishWith(Libdeflate.deflate(rows, COMPRESSION));
    }
  }

  public static Optional<RgbPixels> read(MemorySegment file, Size size, Arena arena) {
    // Each row starts with the code of its filter.
    int stride = 1 + 3 * size.width();
    long length = (long) stride * size.height();
    // Even noise packs to little more than its length, so a far longer file is no plain one.
    if (file.byteSize() > length + length / 8 + 1024 || !hasPlainHeader(file, size)) {
      return Optional.empty();
    }
    try (Arena steps = Arena.ofConfined()) {
      Optional<MemorySegment> stream = joinData(file, steps);
      if (stream.isEmpty()) {
        return Optional.empty();
      }
      MemorySegment rows = arena.allocate(length);
      return Libdeflate.inflate(stream.get(), rows) && unfilter(rows, stride)
          ? Optional.of(new RgbPixels(rows.asSlice(1), size, stride))
          : Optional.empty();
    }
  }

  private static boolean hasPlainHeader(MemorySegment file, Size size) {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_END - 4)
            .put(PngWriter.SIGNATURE)
            .putInt(13)
            .put("IHDR".getBytes(ISO_8859_1))
            .putInt(size.width())
            .putInt(size.height())
            .put((byte) 8)
            .put((byte) PngWriter.TRUE_COLOR);
    return file.byteSize() >= HEADER_END
        && file.mismatch(MemorySegment.ofArray(header.array())) == header.capacity();
  }

  /**
   * The contents of all data chunks; empty if another chunk might matter, or the end is missing.
   */
  private static Optional<MemorySegment> joinData(MemorySegment file, Arena arena) {
    MemorySegment stream = arena.allocate(file.byteSize());
    ByteBuffer chunks = file.asByteBuffer().position(HEADER_END);
    long filled = 0;
    while (chunks.remaining() >= CHUNK_FRAME) {
      int length = chunks.getInt();
      byte[] name = new byte[4];
      chunks.get(name);
      String type = new String(name, ISO_8859_1);
      if (length < 0 || length > chunks.remaining() - 4) {
        break;
      } else if (type.equals("IEND")) {
        return Optional.of(stream.asSlice(0, filled));
      } else if (type.equals("IDAT")) {
        MemorySegment.copy(file, chunks.position(), stream, filled, length);
        filled += length;
      } else if (!HARMLESS.contains(type)) {
        break;
      }
      chunks.position(chunks.position() + length + 4);
    }
    return Optional.empty();
  }

  /** In place. False at a filter that it does not know. */
  private static boolean unfilter(MemorySegment rows, int stride) {
    byte[] row = new byte[stride];
    byte[] above = new byte[stride];
    for (long at = 0; at < rows.byteSize(); at += stride) {
      MemorySegment.copy(rows, ValueLayout.JAVA_BYTE, at, row, 0, stride);
      if (row[0] == UP) {
        add(row, above);
        MemorySegment.copy(above, 0, rows, ValueLayout.JAVA_BYTE, at, stride);
      } else if (row[0] == NO_FILTER) {
        System.arraycopy(row, 0, above, 0, stride);
      } else {
        return false;
      }
    }
    return true;
  }

  private static void add(byte[] difference, byte[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += difference[i];
    }
  }
}
