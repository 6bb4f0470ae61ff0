package dev.tintype.imaging.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** Reads the color description in the sequence parameter set of an hvcC box. */
final class HevcColor {
  private static final int SEQUENCE_PARAMETERS = 33;
  private static final int MAX_REFERENCES = 64;

  private HevcColor() {}

  static ColorCodes of(IsoBox config) {
    int at = 23;
    for (int arrays = config.u8(22); arrays > 0; arrays--) {
      int type = config.u8(at) & 63;
      int units = config.u16(at + 1);
      at += 3;
      for (; units > 0; units--) {
        if (type == SEQUENCE_PARAMETERS) {
          String escaped = config.text(at + 2, config.u16(at));
          byte[] unit = escaped.replace("\0\0\3", "\0\0").getBytes(ISO_8859_1);
          return parameters(new BitFields(ByteBuffer.wrap(unit)));
        }
        at += 2 + config.u16(at);
      }
    }
    return ColorCodes.NONE;
  }

  /** The fields are those of H.265's section 7.3.2.2. */
  private static ColorCodes parameters(BitFields fields) {
    fields.skip(20);
    int subLayers = fields.next(3);
    fields.skip(1 + 96);
    int subLayerBits = 0;
    for (int i = 0; i < subLayers; i++) {
      subLayerBits += 88 * fields.next(1) + 8 * fields.next(1);
    }
    fields.skip(subLayers == 0 ? 0 : 2L * (8 - subLayers) + subLayerBits);
    skipNumbers(fields, 1);
    fields.skip(fields.golomb() == 3 ? 1 : 0);
    // The size, the window and the depths.
    skipNumbers(fields, 2);
    skipNumbers(fields, fields.flag() ? 6 : 2);
    int orderBits = fields.golomb() + 4;
    skipNumbers(fields, 3 * (fields.flag() ? subLayers + 1 : 1) + 6);
    boolean scales = fields.flag();
    if (scales && fields.flag()) {
      skipScalingLists(fields);
    }
    fields.skip(2);
    if (fields.flag()) {
      fields.skip(8);
      skipNumbers(fields, 2);
      fields.skip(1);
    }
    skipReferenceSets(fields);
    if (fields.flag()) {
      fields.skip(count(fields) * (orderBits + 1L));
    }
    fields.skip(2);
    return fields.flag() ? usability(fields) : ColorCodes.NONE;
  }

  private static ColorCodes usability(BitFields fields) {
    if (fields.flag() && fields.next(8) == 255) {
      fields.skip(32);
    }
    fields.skipOptional(1);
    if (!fields.flag()) {
      return ColorCodes.NONE;
    }
    fields.skip(3);
    boolean fullRange = fields.flag();
    return fields.flag() ? ColorCodes.read(fields, 8).withRange(fullRange) : ColorCodes.NONE;
  }

  private static void skipScalingLists(BitFields fields) {
    for (int size = 0; size < 4; size++) {
      for (int list = 0; list < (size == 3 ? 2 : 6); list++) {
        int values = size == 0 ? 16 : size == 1 ? 64 : 65;
        skipNumbers(fields, fields.flag() ? values : 1);
      }
    }
  }

  private static void skipReferenceSets(BitFields fields) {
    int sets = count(fields);
    int pictures = 0;
    for (int set = 0; set < sets; set++) {
      if (set > 0 && fields.flag()) {
        fields.skip(1);
        skipNumbers(fields, 1);
        int candidates = pictures + 1;
        pictures = 0;
        for (int i = 0; i < candidates; i++) {
          boolean used = fields.flag();
          pictures += used || fields.flag() ? 1 : 0;
        }
      } else {
        int before = count(fields);
        pictures = before + count(fields);
        for (int i = 0; i < pictures; i++) {
          skipNumbers(fields, 1);
          fields.skip(1);
        }
      }
    }
  }

  private static int count(BitFields fields) {
    int count = fields.golomb();
    HeifProblems.require(count >= 0 && count <= MAX_REFERENCES, "too many references");
    return count;
  }

  private static void skipNumbers(BitFields fields, int count) {
    for (int i = 0; i < count; i++) {
      fields.golomb();
    }
  }
}
