package dev.tintype.imaging.vips.encode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Removes the EXIF chunk that libvips 8.14 makes up for every WebP file, even when told to strip.
 */
final class WebpChunks {
  private static final int RIFF_HEADER = 12;
  private static final int CHUNK_HEADER = 8;

  /** A file with EXIF starts with a VP8X chunk, whose first byte says what else it holds. */
  private static final int FLAGS_OFFSET = RIFF_HEADER + CHUNK_HEADER;

  private static final int EXIF_FLAG = 0x08;

  private WebpChunks() {}

  static byte[] withoutExif(byte[] file) {
    ByteBuffer chunks = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int at = RIFF_HEADER;
    while (at < file.length) {
      int length = chunks.getInt(at + 4);
      int end = at + CHUNK_HEADER + length + length % 2;
      if (new String(file, at, 4, ISO_8859_1).equals("EXIF")) {
        return ByteBuffer.allocate(file.length - (end - at))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(file, 0, at)
            .put(file, end, file.length - end)
            .putInt(4, chunks.getInt(4) - (end - at))
            .put(FLAGS_OFFSET, (byte) (file[FLAGS_OFFSET] & ~EXIF_FLAG))
            .array();
      }
      at = end;
    }
    return file;
  }
}
