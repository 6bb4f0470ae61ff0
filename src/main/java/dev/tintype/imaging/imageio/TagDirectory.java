package dev.tintype.imaging.imageio;

import static java.util.Objects.requireNonNull;

import dev.tintype.imaging.Turn;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The first directory of a TIFF structure, which EXIF data is too. Values are read in place and on
 * demand: a general parser loads them all, at whatever lengths they claim.
 */
final class TagDirectory {
  private static final int ORIENTATION = 274;
  private static final int BIG_TIFF = 43;

  private final ByteBuffer tiff;
  private final int word;
  private final int countSize;
  private final int start;
  private final Map<Integer, Integer> entries = new LinkedHashMap<>();

  TagDirectory(ByteBuffer bytes) {
    boolean little = Bytes.startsWith(bytes, "II");
    Refusals.require(little || Bytes.startsWith(bytes, "MM"), "no byte order mark");
    tiff = bytes.duplicate().order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    boolean big = Bytes.u16(tiff, 2) == BIG_TIFF;
    word = big ? 8 : 4;
    countSize = big ? 8 : 2;
    start = number(word, word);
    for (int i = 0, count = number(start, countSize); i < count; i++) {
      int at = start + countSize + i * entrySize();
      entries.putIfAbsent(Bytes.u16(tiff, at), at);
    }
  }

  /** The orientation in an EXIF block; none if the block is bad. */
  static Turn exifOrientation(ByteBuffer exif) {
    try {
      boolean prefixed = Bytes.startsWith(exif, "Exif\0");
      return new TagDirectory(prefixed ? Bytes.from(exif, 6) : exif).orientation();
    } catch (RuntimeException e) {
      return Turn.NONE;
    }
  }

  Turn orientation() {
    return Turn.fromExif(first(ORIENTATION, 1));
  }

  int count(int tag) {
    Integer entry = entries.get(tag);
    return entry == null ? 0 : number(entry + 4, word);
  }

  int first(int tag, int fallback) {
    return count(tag) == 0 ? fallback : value(tag, 0);
  }

  int value(int tag, int index) {
    int size = valueSize(tag);
    return number(Math.addExact(valuesAt(tag), Math.multiplyExact(index, size)), size);
  }

  ByteBuffer bytes(int tag) {
    return count(tag) == 0
        ? ByteBuffer.allocate(0)
        : tiff.slice(valuesAt(tag), Math.multiplyExact(count(tag), valueSize(tag)));
  }

  /** A copy of the file in which this is the only directory, and has only the given tags. */
  ByteBuffer keepOnly(Set<Integer> tags) {
    ByteBuffer copy = ByteBuffer.wrap(Bytes.copy(tiff)).order(tiff.order());
    List<Integer> kept = entries.keySet().stream().filter(tags::contains).toList();
    copy.position(start);
    if (word == 8) {
      copy.putLong(kept.size());
    } else {
      copy.putShort((short) kept.size());
    }
    for (int tag : kept) {
      Refusals.require(bytes(tag).limit() <= tiff.limit(), "a value is longer than the file");
      copy.put(tiff.slice(entry(tag), entrySize()));
    }
    return copy.put(new byte[word]).rewind();
  }

  private int entrySize() {
    return 4 + 2 * word;
  }

  private int entry(int tag) {
    return requireNonNull(entries.get(tag));
  }

  private int valuesAt(int tag) {
    int field = entry(tag) + 4 + word;
    return (long) count(tag) * valueSize(tag) <= word ? field : number(field, word);
  }

  private int valueSize(int tag) {
    return switch (Bytes.u16(tiff, entry(tag) + 2)) {
      case 1, 2, 6, 7 -> 1;
      case 3, 8 -> 2;
      case 4, 9, 11, 13 -> 4;
      default -> 8;
    };
  }

  private int number(int at, int size) {
    long number =
        switch (size) {
          case 1 -> Bytes.u8(tiff, at);
          case 2 -> Bytes.u16(tiff, at);
          case 4 -> Integer.toUnsignedLong(tiff.getInt(at));
          default -> tiff.getLong(at);
        };
    return Math.clamp(number, 0, Integer.MAX_VALUE);
  }
}
