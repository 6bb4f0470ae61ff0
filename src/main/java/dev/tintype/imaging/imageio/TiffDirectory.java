package dev.tintype.imaging.imageio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A directory of a TIFF or BigTIFF structure, which EXIF data is too. Values are read in place and
 * on demand: a general parser loads them all, at whatever lengths they claim.
 */
public final class TiffDirectory {
  private static final int BIG_TIFF = 43;
  private static final int STRIP_OFFSETS = 273;
  private static final int ORIENTATION = 274;
  private static final int STRIP_LENGTHS = 279;
  private static final int X_RESOLUTION = 282;
  private static final int Y_RESOLUTION = 283;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_LENGTHS = 325;

  private final Structure tiff;
  private final long start;

  /** Where the link to the next directory lies. */
  private final long end;

  private final Map<Integer, Long> entries = new LinkedHashMap<>();

  /** The bytes, and how they hold numbers. An offset takes {@code word} bytes. */
  private record Structure(MemorySegment bytes, boolean littleEndian, int word) {
    static Structure of(MemorySegment bytes) {
      byte mark = bytes.get(JAVA_BYTE, 0);
      DecodeFailures.require(
          (mark == 'I' || mark == 'M') && bytes.get(JAVA_BYTE, 1) == mark, "no byte order mark");
      Structure classic = new Structure(bytes, mark == 'I', 4);
      return classic.number(2, 2) == BIG_TIFF ? new Structure(bytes, mark == 'I', 8) : classic;
    }

    long firstDirectory() {
      return number(word, word);
    }

    int entrySize() {
      return 4 + 2 * word;
    }

    long number(long at, int size) {
      long number = 0;
      for (int i = 0; i < size; i++) {
        number =
            number << 8 | (bytes.get(JAVA_BYTE, at + (littleEndian ? size - 1 - i : i)) & 0xff);
      }
      return number;
    }
  }

  /** Where the numbers of a tag lie. */
  private record Values(long at, long count, int size) {
    static final Values NONE = new Values(0, 0, 1);
  }

  private TiffDirectory(Structure tiff, long start) {
    this.tiff = tiff;
    this.start = start;
    int countSize = tiff.word() == 8 ? 8 : 2;
    long at = start + countSize;
    for (long left = tiff.number(start, countSize); left > 0; left--) {
      entries.putIfAbsent((int) tiff.number(at, 2), at);
      at += tiff.entrySize();
    }
    this.end = at;
  }

  static TiffDirectory firstIn(ByteBuffer bytes) {
    return firstIn(MemorySegment.ofBuffer(ByteBuffers.from(bytes, 0)));
  }

  public static TiffDirectory firstIn(MemorySegment bytes) {
    Structure tiff = Structure.of(bytes);
    return new TiffDirectory(tiff, tiff.firstDirectory());
  }

  /** The orientation in an EXIF block; none if the block is bad. */
  static Turn exifOrientation(ByteBuffer exif) {
    try {
      boolean prefixed = ByteBuffers.startsWith(exif, "Exif\0");
      return firstIn(prefixed ? ByteBuffers.from(exif, 6) : exif).orientation();
    } catch (RuntimeException e) {
      return Turn.NONE;
    }
  }

  /** Whether any page of a TIFF file, which may be over 2 GB long, reaches past its end. */
  public static boolean isCutShort(MemorySegment file) {
    try {
      Structure tiff = Structure.of(file);
      // A page costs less than its bytes, so only pages that share data or form a loop use it up.
      long budget = file.byteSize();
      long at = tiff.firstDirectory();
      while (at != 0 && budget > 0) {
        TiffDirectory page = new TiffDirectory(tiff, at);
        if (!page.hasAllPixels()) {
          return true;
        }
        budget -= (page.end - at) / 2 + page.pieces();
        at = tiff.number(page.end, tiff.word());
      }
      return false;
    } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
      return true;
    }
  }

  /**
   * The size at which a page has its true shape. A fax's rows are twice as far apart as its
   * columns.
   */
  public static Size withSquarePixels(MemorySegment file, Size stored) {
    TiffDirectory tags = firstIn(file);
    return stored.withSquarePixels(tags.fraction(X_RESOLUTION), tags.fraction(Y_RESOLUTION));
  }

  private double fraction(int tag) {
    Values values = values(tag);
    return values.size() == 8 && values.at() >= 0 && values.at() <= tiff.bytes().byteSize() - 8
        ? (double) tiff.number(values.at(), 4) / tiff.number(values.at() + 4, 4)
        : Double.NaN;
  }

  /** Whether every strip and tile lies within the file. */
  boolean hasAllPixels() {
    return areInFile(values(STRIP_OFFSETS), lengths(STRIP_LENGTHS, TILE_LENGTHS))
        && areInFile(values(TILE_OFFSETS), lengths(TILE_LENGTHS, STRIP_LENGTHS));
  }

  Turn orientation() {
    return Turn.fromExif(first(ORIENTATION, 1));
  }

  int first(int tag, int fallback) {
    Values values = values(tag);
    return values.count() == 0 ? fallback : Math.clamp(number(values, 0), 0, Integer.MAX_VALUE);
  }

  /** At most so many of a value's bytes. */
  public byte[] firstBytes(int tag, int limit) {
    Values values = values(tag);
    return tiff.bytes().asSlice(values.at(), Math.min(limit, values.count())).toArray(JAVA_BYTE);
  }

  byte[] bytes(int tag) {
    return slice(values(tag)).toArray(JAVA_BYTE);
  }

  /** A copy of the file in which this is the only directory, and has only the given tags. */
  ByteBuffer keepOnly(Set<Integer> tags) {
    ByteBuffer copy =
        ByteBuffer.wrap(tiff.bytes().toArray(JAVA_BYTE))
            .order(tiff.littleEndian() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    List<Integer> kept = entries.keySet().stream().filter(tags::contains).toList();
    copy.position(Math.toIntExact(start));
    if (tiff.word() == 8) {
      copy.putLong(kept.size());
    } else {
      copy.putShort((short) kept.size());
    }
    for (int tag : kept) {
      DecodeFailures.require(
          slice(values(tag)).byteSize() <= copy.limit(), "a value is longer than the file");
      copy.put(
          tiff.bytes().asSlice(requireNonNull(entries.get(tag)), tiff.entrySize()).asByteBuffer());
    }
    return copy.put(new byte[tiff.word()]).rewind();
  }

  /** How many strips and tiles {@link #hasAllPixels} looks at. */
  private long pieces() {
    return Math.min(values(STRIP_OFFSETS).count(), lengths(STRIP_LENGTHS, TILE_LENGTHS).count())
        + Math.min(values(TILE_OFFSETS).count(), lengths(TILE_LENGTHS, STRIP_LENGTHS).count());
  }

  /** libtiff takes the tags of strips and of tiles for one another. */
  private Values lengths(int tag, int alias) {
    return values(entries.containsKey(tag) ? tag : alias);
  }

  private boolean areInFile(Values offsets, Values lengths) {
    for (long i = 0; i < Math.min(offsets.count(), lengths.count()); i++) {
      long offset = number(offsets, i);
      long length = number(lengths, i);
      if (offset < 0 || length < 0 || length > tiff.bytes().byteSize() - offset) {
        return false;
      }
    }
    return true;
  }

  private Values values(int tag) {
    Long entry = entries.get(tag);
    long count = entry == null ? 0 : tiff.number(entry + 4, tiff.word());
    if (entry == null || count <= 0) {
      return Values.NONE;
    }
    int size =
        switch ((int) tiff.number(entry + 2, 2)) {
          case 1, 2, 6, 7 -> 1;
          case 3, 8 -> 2;
          case 4, 9, 11, 13 -> 4;
          default -> 8;
        };
    long field = entry + 4 + tiff.word();
    return new Values(
        count <= tiff.word() / size ? field : tiff.number(field, tiff.word()), count, size);
  }

  private MemorySegment slice(Values values) {
    return tiff.bytes().asSlice(values.at(), Math.multiplyExact(values.count(), values.size()));
  }

  private long number(Values values, long index) {
    return tiff.number(values.at() + index * values.size(), values.size());
  }
}
