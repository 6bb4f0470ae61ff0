package dev.tintype.imaging.heif;

import java.nio.ByteBuffer;

/** Reads the color description in an AV1 sequence header. */
final class Av1Color {
  private static final int SEQUENCE_HEADER = 1;

  /** The header comes before any frame, after a delimiter and perhaps some metadata. */
  private static final int MAX_UNITS = 8;

  private Av1Color() {}

  static ColorCodes of(ByteBuffer units) {
    BitFields fields = new BitFields(units);
    for (int i = 0; i < MAX_UNITS; i++) {
      int header = fields.next(8);
      fields.skip((header & 4) == 0 ? 0 : 8);
      long size = (header & 2) == 0 ? 0 : size(fields);
      if ((header >> 3 & 15) == SEQUENCE_HEADER) {
        return sequenceHeader(fields);
      }
      fields.skip(8 * size);
    }
    return ColorCodes.NONE;
  }

  private static long size(BitFields fields) {
    long size = 0;
    boolean more = true;
    for (int shift = 0; more && shift < 56; shift += 7) {
      more = fields.flag();
      size |= fields.wide(7) << shift;
    }
    return size;
  }

  private static ColorCodes sequenceHeader(BitFields fields) {
    int profile = fields.next(3);
    fields.skip(1);
    boolean reduced = fields.flag();
    if (reduced) {
      fields.skip(5);
    } else {
      skipOperatingPoints(fields);
    }
    // The widths of the largest frame's two sides, and then the sides.
    fields.skip(fields.wide(4) + fields.wide(4) + 2);
    if (!reduced) {
      fields.skipOptional(7);
    }
    fields.skip(3);
    if (!reduced) {
      skipInterTools(fields);
    }
    fields.skip(3);
    boolean deep = fields.flag();
    // Whether it has twelve bits, and whether it is grey.
    fields.skip((profile == 2 && deep ? 1 : 0) + (profile == 1 ? 0 : 1));
    ColorCodes codes = fields.flag() ? ColorCodes.read(fields, 8) : ColorCodes.NONE;
    // Plain sRGB, with no matrix, has no range bit.
    return codes.equals(new ColorCodes(1, 13, 0, true)) ? codes : codes.withRange(fields.flag());
  }

  private static void skipOperatingPoints(BitFields fields) {
    int delayBits = 0;
    if (fields.flag()) {
      fields.skip(64);
      if (fields.flag()) {
        fields.golomb();
      }
      if (fields.flag()) {
        delayBits = fields.next(5) + 1;
        fields.skip(42);
      }
    }
    boolean displayDelays = fields.flag();
    for (int left = fields.next(5); left >= 0; left--) {
      fields.skip(12);
      fields.skip(fields.next(5) > 7 ? 1 : 0);
      if (delayBits > 0) {
        fields.skipOptional(2 * delayBits + 1);
      }
      if (displayDelays) {
        fields.skipOptional(4);
      }
    }
  }

  private static void skipInterTools(BitFields fields) {
    fields.skip(4);
    boolean orderHints = fields.flag();
    fields.skip(orderHints ? 2 : 0);
    boolean chosenByFrame = fields.flag();
    if ((chosenByFrame || fields.flag()) && !fields.flag()) {
      fields.skip(1);
    }
    fields.skip(orderHints ? 3 : 0);
  }
}
