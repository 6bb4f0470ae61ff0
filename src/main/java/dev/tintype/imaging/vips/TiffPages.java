package dev.tintype.imaging.vips;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/**
 * Checks that every page of a TIFF file lies within it. libvips reads only the first, and recent
 * releases fill in its missing strips unless told to fail on every warning.
 */
final class TiffPages {
  private static final int BIG_TIFF = 43;
  private static final int STRIP_OFFSETS = 273;
  private static final int STRIP_LENGTHS = 279;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_LENGTHS = 325;
  private static final int SHORT = 3;
  private static final int LONG = 4;

  private final MemorySegment file;
  private final boolean littleEndian;
  private final int word;

  /** Numbers left to read. Only pages that share data or form a loop can use them up. */
  private long budget;

  /** Where the numbers of a tag lie. */
  private record Values(long at, long count, int size) {
    static final Values NONE = new Values(0, 0, 0);
  }

  private TiffPages(MemorySegment file) {
    this.file = file;
    this.littleEndian = file.get(JAVA_BYTE, 0) == 'I';
    this.budget = file.byteSize();
    this.word = number(2, 2) == BIG_TIFF ? 8 : 4;
  }

  static boolean isCutShort(MemorySegment file) {
    try {
      return !new TiffPages(file).areWhole();
    } catch (IndexOutOfBoundsException pastTheEnd) {
      return true;
    }
  }

  private boolean areWhole() {
    long at = number(word, word);
    while (at != 0 && budget > 0) {
      int countSize = word == 8 ? 8 : 2;
      long entries = number(at, countSize);
      at += countSize;
      Values offsets = Values.NONE;
      Values lengths = Values.NONE;
      for (long i = 0; i < entries; i++) {
        switch ((int) number(at, 2)) {
          case STRIP_OFFSETS, TILE_OFFSETS -> offsets = values(at);
          case STRIP_LENGTHS, TILE_LENGTHS -> lengths = values(at);
          default -> {}
        }
        at += 4 + 2L * word;
      }
      if (!areWithinFile(offsets, lengths)) {
        return false;
      }
      at = number(at, word);
    }
    return true;
  }

  private boolean areWithinFile(Values offsets, Values lengths) {
    for (long i = 0; i < Math.min(offsets.count(), lengths.count()) && budget > 0; i++) {
      if (number(lengths, i) > file.byteSize() - number(offsets, i)) {
        return false;
      }
    }
    return true;
  }

  private Values values(long entry) {
    int size =
        switch ((int) number(entry + 2, 2)) {
          case SHORT -> 2;
          case LONG -> 4;
          default -> 8;
        };
    long count = number(entry + 4, word);
    long field = entry + 4 + word;
    return new Values(count <= word / size ? field : number(field, word), count, size);
  }

  private long number(Values values, long index) {
    return number(values.at() + index * values.size(), values.size());
  }

  private long number(long at, int size) {
    budget--;
    long number = 0;
    for (int i = 0; i < size; i++) {
      number = number << 8 | (file.get(JAVA_BYTE, at + (littleEndian ? size - 1 - i : i)) & 0xff);
    }
    return number;
  }
}
