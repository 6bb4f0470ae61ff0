package dev.tintype.imaging.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** H.273's code points, as a container or a codec gives them. */
record ColorCodes(int primaries, int transfer, int matrix, boolean fullRange) {
  static final int UNSPECIFIED = 2;
  static final ColorCodes NONE = new ColorCodes(UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, true);

  static ColorCodes read(BitFields fields, int bits) {
    return new ColorCodes(fields.next(bits), fields.next(bits), fields.next(bits), true);
  }

  ColorCodes withRange(boolean full) {
    return new ColorCodes(primaries, transfer, matrix, full);
  }

  IsoBox toNclx() {
    ByteBuffer body = ByteBuffer.allocate(11).put("nclx".getBytes(ISO_8859_1));
    body.putShort((short) primaries).putShort((short) transfer).putShort((short) matrix);
    return IsoBox.of("colr", body.put((byte) (fullRange ? 0x80 : 0)));
  }

  /** Fills in what these leave open. */
  ColorCodes or(ColorCodes other) {
    return new ColorCodes(
        isOpen(primaries) ? other.primaries : primaries,
        isOpen(transfer) ? other.transfer : transfer,
        matrix == UNSPECIFIED ? other.matrix : matrix,
        fullRange);
  }

  private static boolean isOpen(int code) {
    return code == 0 || code == UNSPECIFIED;
  }
}
