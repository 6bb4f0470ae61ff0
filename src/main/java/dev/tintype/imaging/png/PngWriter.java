package dev.tintype.imaging.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.geometry.Size;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Puts together an 8-bit, non-interlaced PNG file. */
public final class PngWriter {
  static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  static final int TRUE_COLOR = 2;
  static final int INDEXED = 3;

  /** The higher levels take twice the time to save a few bytes in a hundred. */
  private static final int COMPRESSION = 4;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream(2048);

  PngWriter(Size size, int colorType) {
    file.writeBytes(SIGNATURE);
    chunk(
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(size.width())
            .putInt(size.height())
            .put((byte) 8)
            .put((byte) colorType)
            .array());
  }

  void chunk(String name, byte[] data) {
    file.writeBytes(framed(name, data));
  }

  /** A chunk with its length, name and checksum. */
  public static byte[] framed(String name, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(data.length + 12)
            .putInt(data.length)
            .put(name.getBytes(ISO_8859_1))
            .put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) check.getValue()).array();
  }

  /** Each row starts with a zero, which is PNG's code for no filter. */
  byte[] finish(byte[] rows) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(rows.length / 8);
    try (Deflater deflater = new Deflater(COMPRESSION)) {
      deflater.setInput(rows);
      deflater.finish();
      byte[] piece = new byte[4096];
      while (!deflater.finished()) {
        packed.write(piece, 0, deflater.deflate(piece));
      }
    }
    return finishWith(packed.toByteArray());
  }

  byte[] finishWith(byte[] packedRows) {
    chunk("IDAT", packedRows);
    chunk("IEND", new byte[0]);
    return file.toByteArray();
  }
}
