package dev.tintype.imaging.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.Region;
import dev.tintype.imaging.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads a PNG of the kind that opaque reduced copies are: 8-bit RGB, each row stored as it is or as
 * its difference from the one above, and nothing that alters colour. It declines all others,
 * damaged ones included.
 */
public final class PlainPng {
  private static final Set<String> HARMLESS = Set.of("pHYs", "eXIf");
  private static final int HEADER_END = 33;
  private static final int NO_FILTER = 0;
  private static final int UP = 2;

  private final ByteBuffer file;
  private final Inflater inflater;

  private PlainPng(ByteBuffer file, Inflater inflater) {
    this.file = file;
    this.inflater = inflater;
  }

  /** Three bytes a pixel, with no padding. */
  public static Optional<MemorySegment> read(
      MemorySegment bytes, Size size, Region region, Arena arena) {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_END - 4)
            .put(PngWriter.SIGNATURE)
            .putInt(13)
            .put("IHDR".getBytes(ISO_8859_1))
            .putInt(size.width())
            .putInt(size.height())
            .put((byte) 8)
            .put((byte) PngWriter.TRUE_COLOR);
    if (bytes.byteSize() < HEADER_END
        || bytes.byteSize() > Integer.MAX_VALUE
        || bytes.mismatch(MemorySegment.ofArray(header.array())) != header.capacity()) {
      return Optional.empty();
    }
    try (Inflater inflater = new Inflater()) {
      return new PlainPng(bytes.asByteBuffer().position(HEADER_END), inflater)
          .rows(size, region, arena);
    } catch (DataFormatException e) {
      return Optional.empty();
    }
  }

  private Optional<MemorySegment> rows(Size size, Region region, Arena arena)
      throws DataFormatException {
    MemorySegment pixels = arena.allocate(3 * region.size().pixels());
    int length = 3 * region.width();
    byte[] row = new byte[1 + 3 * size.width()];
    byte[] above = new byte[row.length];
    for (int y = 0; y < size.height(); y++) {
      if (inflate(row) < row.length || (row[0] != NO_FILTER && row[0] != UP)) {
        return Optional.empty();
      }
      if (row[0] == NO_FILTER) {
        Arrays.fill(above, (byte) 0);
      }
      add(row, above);
      if (y >= region.y() && y < region.y() + region.height()) {
        MemorySegment.copy(
            above,
            1 + 3 * region.x(),
            pixels,
            ValueLayout.JAVA_BYTE,
            (long) (y - region.y()) * length,
            length);
      }
    }
    // Reaching the stream's end checks its checksum.
    return inflate(row) == 0 && inflater.finished() ? Optional.of(pixels) : Optional.empty();
  }

  private static void add(byte[] difference, byte[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += difference[i];
    }
  }

  private int inflate(byte[] row) throws DataFormatException {
    int filled = 0;
    while (filled < row.length) {
      int count = inflater.inflate(row, filled, row.length - filled);
      filled += count;
      if (count == 0 && (inflater.finished() || !inflater.needsInput() || !feed())) {
        break;
      }
    }
    return filled;
  }

  /** Hands the inflater the next chunk of data, unless something else comes first. */
  private boolean feed() {
    while (file.remaining() >= 12) {
      int length = file.getInt();
      byte[] name = new byte[4];
      file.get(name);
      if (length < 0 || length > file.remaining() - 4) {
        return false;
      }
      ByteBuffer data = file.slice(file.position(), length);
      file.position(file.position() + length + 4);
      String type = new String(name, ISO_8859_1);
      if (type.equals("IDAT")) {
        byte[] copy = new byte[length];
        data.get(copy);
        inflater.setInput(copy);
        return true;
      }
      if (!HARMLESS.contains(type)) {
        return false;
      }
    }
    return false;
  }
}
