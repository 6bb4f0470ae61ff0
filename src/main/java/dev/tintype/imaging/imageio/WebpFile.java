package dev.tintype.imaging.imageio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The chunks of a WebP file. Each frame becomes a small WebP file of its own. */
final class WebpFile {
  private static final int READER_BYTES_PER_PIXEL = 12;
  private static final int ALPHA_FLAG = 0x10;
  private static final int ALPHA_COMPRESSION = 0x03;
  private static final Set<String> KNOWN =
      Set.of("VP8X", "VP8 ", "VP8L", "ALPH", "ANIM", "ICCP", "EXIF");

  private WebpFile() {}

  static FileLayout layout(ByteBuffer bytes) {
    DecodeFailures.require(
        ByteBuffers.startsWith(bytes, "RIFF") && ByteBuffers.text(bytes, 8, 4).equals("WEBP"),
        "no signature");
    List<ByteBuffer> frames = new ArrayList<>();
    Map<String, ByteBuffer> chunks = chunks(bytes.slice(12, little(bytes).getInt(4) - 4), frames);
    ByteBuffer empty = ByteBuffer.allocate(0);
    Turn orientation = TiffDirectory.exifOrientation(chunks.getOrDefault("EXIF", empty));
    Supplier<byte[]> profile = () -> ByteBuffers.copy(chunks.getOrDefault("ICCP", empty));
    if (frames.isEmpty()) {
      return FileLayout.still(orientation, profile, picture(chunks));
    }
    ByteBuffer header = requireNonNull(chunks.get("VP8X"), "no header");
    return new FileLayout(
        new Size(u24(header, 4) + 1, u24(header, 7) + 1),
        orientation,
        profile,
        ByteBuffers.u16(requireNonNull(chunks.get("ANIM"), "no animation header"), 4),
        frames.stream().map(WebpFile::frame).toList());
  }

  private static Map<String, ByteBuffer> chunks(ByteBuffer bytes, List<ByteBuffer> frames) {
    ByteBuffer list = little(bytes);
    Map<String, ByteBuffer> chunks = new HashMap<>();
    for (int at = 0; at + 8 <= list.limit(); ) {
      String name = ByteBuffers.text(list, at, 4);
      ByteBuffer body = little(list.slice(at + 8, list.getInt(at + 4)));
      if (name.equals("ANMF")) {
        FileLayout.addFrame(frames, body);
      } else if (KNOWN.contains(name)) {
        chunks.putIfAbsent(name, body);
      }
      at += 8 + body.limit() + (body.limit() & 1);
    }
    return chunks;
  }

  private static CodedFrame frame(ByteBuffer body) {
    CodedFrame picture = picture(chunks(ByteBuffers.from(body, 16), new ArrayList<>()));
    int flags = ByteBuffers.u8(body, 15);
    return new CodedFrame(
        new Region(
            2 * u24(body, 0), 2 * u24(body, 3), picture.area().width(), picture.area().height()),
        picture.hasAlpha(),
        picture.readerBytesPerPixel(),
        u24(body, 12),
        (flags & 2) == 0,
        (flags & 1) == 0 ? CodedFrame.Disposal.KEEP : CodedFrame.Disposal.CLEAR,
        picture.decoder());
  }

  /** The size is the bitstream's own, since that is what the reader allocates by. */
  private static CodedFrame picture(Map<String, ByteBuffer> chunks) {
    ByteBuffer lossless = chunks.get("VP8L");
    if (lossless != null) {
      int bits = lossless.getInt(1);
      return CodedFrame.still(
          new Size((bits & 0x3fff) + 1, (bits >> 14 & 0x3fff) + 1),
          (bits >> 28 & 1) != 0,
          READER_BYTES_PER_PIXEL,
          reader -> reader.losslessWebp(riff(List.of(Map.entry("VP8L", lossless)))));
    }
    ByteBuffer lossy = requireNonNull(chunks.get("VP8 "), "no pixels");
    ByteBuffer alpha = chunks.get("ALPH");
    Size size = new Size(ByteBuffers.u16(lossy, 6) & 0x3fff, ByteBuffers.u16(lossy, 8) & 0x3fff);
    if (alpha == null) {
      return CodedFrame.still(
          size,
          false,
          READER_BYTES_PER_PIXEL,
          reader -> reader.image(riff(List.of(Map.entry("VP8 ", lossy)))));
    }
    if ((ByteBuffers.u8(alpha, 0) & ALPHA_COMPRESSION) == 0) {
      // The reader would make the picture opaque, and only warn.
      throw DecodeFailures.needsLibvips("a WebP file with uncompressed transparency");
    }
    // The alpha plane is coded losslessly.
    List<Map.Entry<String, ByteBuffer>> bare =
        List.of(
            Map.entry("VP8X", alphaHeader(size)),
            Map.entry("ALPH", alpha),
            Map.entry("VP8 ", lossy));
    return CodedFrame.still(
        size, true, READER_BYTES_PER_PIXEL, reader -> reader.losslessWebp(riff(bare)));
  }

  private static ByteBuffer alphaHeader(Size size) {
    return little(ByteBuffer.allocate(10))
        .putInt(0, ALPHA_FLAG)
        .putShort(4, (short) (size.width() - 1))
        .putShort(7, (short) (size.height() - 1));
  }

  private static ByteBuffer riff(List<Map.Entry<String, ByteBuffer>> chunks) {
    int room = 12 + chunks.stream().mapToInt(chunk -> chunk.getValue().limit() + 9).sum();
    ByteBuffer file = little(ByteBuffer.allocate(room)).put("RIFF....WEBP".getBytes(ISO_8859_1));
    for (Map.Entry<String, ByteBuffer> chunk : chunks) {
      ByteBuffer body = chunk.getValue().duplicate();
      file.put(chunk.getKey().getBytes(ISO_8859_1)).putInt(body.limit()).put(body);
      file.put(new byte[body.limit() & 1]);
    }
    return file.putInt(4, file.position() - 8).flip();
  }

  private static ByteBuffer little(ByteBuffer bytes) {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int u24(ByteBuffer bytes, int at) {
    return ByteBuffers.u16(bytes, at) | ByteBuffers.u8(bytes, at + 2) << 16;
  }
}
