package dev.tintype.imaging.imageio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.color.PngSignal;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;

/** The chunks of a PNG file. Each frame of an animation becomes a small PNG file of its own. */
final class PngFile {
  private static final String SIGNATURE = "\u0089PNG\r\n\u001a\n";
  private static final int CHUNK_OVERHEAD = 12;
  private static final int GREY = 0;
  private static final int PALETTE = 3;
  private static final int HAS_COLOR = 2;
  private static final int HAS_ALPHA = 4;

  private final ByteBuffer file;
  private final ByteBuffer header;
  private final Map<String, ByteBuffer> extras = new HashMap<>();

  private record Chunk(String name, ByteBuffer body, int start) {
    static Chunk at(ByteBuffer file, int at) {
      Objects.checkFromIndexSize(at, CHUNK_OVERHEAD, file.limit());
      return new Chunk(ByteBuffers.text(file, at + 4, 4), file.slice(at + 8, file.getInt(at)), at);
    }

    int end() {
      return start + CHUNK_OVERHEAD + body.limit();
    }

    boolean is(String wanted) {
      return name.equals(wanted);
    }
  }

  private PngFile(ByteBuffer file) {
    DecodeFailures.require(ByteBuffers.startsWith(file, SIGNATURE), "no signature");
    Chunk first = Chunk.at(file, SIGNATURE.length());
    DecodeFailures.require(first.is("IHDR") && first.body().limit() == 13, "no header");
    this.file = file;
    this.header = first.body();
  }

  static boolean isAnimated(ByteBuffer file) {
    try {
      Chunk chunk = Chunk.at(file, SIGNATURE.length());
      while (!chunk.is("IDAT") && !chunk.is("acTL")) {
        chunk = Chunk.at(file, chunk.end());
      }
      return chunk.is("acTL");
    } catch (IndexOutOfBoundsException e) {
      return false;
    }
  }

  static FileLayout layout(ByteBuffer file) {
    return new PngFile(file).layout();
  }

  private FileLayout layout() {
    boolean animated = isAnimated(file);
    List<Chunk> controls = new ArrayList<>();
    Chunk chunk = Chunk.at(file, SIGNATURE.length());
    for (; !chunk.is("IEND"); chunk = Chunk.at(file, chunk.end())) {
      switch (chunk.name()) {
        case "PLTE", "tRNS", "iCCP", "sRGB", "cICP", "cLLI", "mDCV", "gAMA", "eXIf", "acTL" ->
            extras.putIfAbsent(chunk.name(), chunk.body());
        case "fcTL" -> FileLayout.addFrame(controls, chunk);
        default -> {}
      }
    }
    Size size = new Size(header.getInt(0), header.getInt(4));
    Turn orientation = TiffDirectory.exifOrientation(extra("eXIf"));
    if (!animated || controls.isEmpty()) {
      int end = chunk.start();
      CodedFrame.Decoder decoder = reader -> decode(reader, size, SIGNATURE.length(), end);
      CodedFrame still = CodedFrame.still(size, hasAlpha(), bytesPerPixel(), decoder);
      return new FileLayout(
          size, orientation, this::profile, PngSignal.of(extras), 1, List.of(still));
    }
    // Pixels before the first control chunk are for viewers that cannot animate: not a frame.
    List<CodedFrame> parts = new ArrayList<>();
    for (int i = 0; i < controls.size(); i++) {
      Chunk next = i + 1 < controls.size() ? controls.get(i + 1) : chunk;
      parts.add(frame(controls.get(i), next.start(), size));
    }
    return new FileLayout(
        size,
        orientation,
        this::profile,
        PngSignal.of(extras),
        Math.max(0, extra("acTL").getInt(4)),
        parts);
  }

  private CodedFrame frame(Chunk control, int end, Size canvas) {
    ByteBuffer body = control.body();
    Region area = new Region(body.getInt(12), body.getInt(16), body.getInt(4), body.getInt(8));
    DecodeFailures.require(
        area.x() >= 0
            && area.y() >= 0
            && area.width() <= canvas.width() - area.x()
            && area.height() <= canvas.height() - area.y(),
        "a frame lies outside the canvas");
    int perSecond = ByteBuffers.u16(body, 22) == 0 ? 100 : ByteBuffers.u16(body, 22);
    return new CodedFrame(
        area,
        hasAlpha(),
        bytesPerPixel(),
        (ByteBuffers.u16(body, 20) * 1000 + perSecond / 2) / perSecond,
        ByteBuffers.u8(body, 25) == 1,
        switch (ByteBuffers.u8(body, 24)) {
          case 1 -> CodedFrame.Disposal.CLEAR;
          case 2 -> CodedFrame.Disposal.RESTORE;
          default -> CodedFrame.Disposal.KEEP;
        },
        reader -> decode(reader, area.size(), control.end(), end));
  }

  private ByteBuffer extra(String name) {
    return extras.getOrDefault(name, ByteBuffer.allocate(0)).duplicate();
  }

  private int colorType() {
    return ByteBuffers.u8(header, 9);
  }

  private boolean hasAlpha() {
    return (colorType() & HAS_ALPHA) != 0 || transparency().hasRemaining();
  }

  private int bytesPerPixel() {
    int samples = ((colorType() & HAS_COLOR) == 0 ? 1 : 3) + (hasAlpha() ? 1 : 0);
    return colorType() == PALETTE ? 1 : samples * Math.ceilDiv(ByteBuffers.u8(header, 8), 8);
  }

  /** The tRNS chunk as the reader needs it; empty if there is none that fits the pixels. */
  private ByteBuffer transparency() {
    ByteBuffer chunk = extra("tRNS");
    int depth = ByteBuffers.u8(header, 8);
    if (colorType() == GREY && chunk.limit() == 2) {
      // The reader widens shallow greys to 8 bits before it compares them with this one.
      int factor = depth == 1 || depth == 2 || depth == 4 ? 255 / ((1 << depth) - 1) : 1;
      return ByteBuffer.allocate(2).putShort(0, (short) (chunk.getShort(0) * factor));
    }
    boolean fits = colorType() == PALETTE || (colorType() == HAS_COLOR && chunk.limit() == 6);
    return fits ? chunk : ByteBuffer.allocate(0);
  }

  private byte[] profile() {
    ByteBuffer chunk = extra("iCCP");
    if (!chunk.hasRemaining()) {
      return gammaProfile();
    }
    int nameEnd = 0;
    while (chunk.get(nameEnd) != 0) {
      nameEnd++;
    }
    byte[] deflated = ByteBuffers.copy(ByteBuffers.from(chunk, nameEnd + 2));
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
      return in.readNBytes(FileLayout.MAX_PROFILE_SIZE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] gammaProfile() {
    if (extra("gAMA").limit() != 4 || extras.containsKey("sRGB")) {
      return new byte[0];
    }
    // The reader gives shallow opaque greys as a palette of RGB colors.
    boolean grey = (colorType() & HAS_COLOR) == 0 && (ByteBuffers.u8(header, 8) >= 8 || hasAlpha());
    return GammaProfile.of(extra("gAMA").getInt(0) / 100_000.0, grey);
  }

  private BufferedImage decode(ImageIoReader reader, Size size, int start, int end)
      throws IOException {
    ByteBuffer palette = extra("PLTE");
    ByteBuffer transparency = transparency();
    ByteBuffer bare =
        ByteBuffer.allocate(end - start + palette.limit() + transparency.limit() + 128);
    bare.put(SIGNATURE.getBytes(ISO_8859_1));
    write(
        bare,
        "IHDR",
        () -> bare.putInt(size.width()).putInt(size.height()).put(header.slice(8, 5)));
    if (colorType() == PALETTE) {
      write(bare, "PLTE", () -> bare.put(palette));
    }
    if (transparency.hasRemaining()) {
      write(bare, "tRNS", () -> bare.put(transparency));
    }
    write(bare, "IDAT", () -> copyPixels(start, end, bare));
    write(bare, "IEND", () -> {});
    return reader.image(bare.flip());
  }

  private void copyPixels(int start, int end, ByteBuffer into) {
    for (int at = start; at < end; ) {
      Chunk chunk = Chunk.at(file, at);
      at = chunk.end();
      if (chunk.is("IDAT") || chunk.is("fdAT")) {
        DecodeFailures.require(
            crc(file, chunk.start(), at - 4) == file.getInt(at - 4), "wrong checksum");
        into.put(ByteBuffers.from(chunk.body(), chunk.is("fdAT") ? 4 : 0));
      }
    }
  }

  private static void write(ByteBuffer into, String name, Runnable body) {
    int start = into.position();
    into.putInt(0).put(name.getBytes(ISO_8859_1));
    body.run();
    into.putInt(start, into.position() - start - 8).putInt(crc(into, start, into.position()));
  }

  private static int crc(ByteBuffer bytes, int chunkStart, int bodyEnd) {
    CRC32 crc = new CRC32();
    crc.update(bytes.slice(chunkStart + 4, bodyEnd - chunkStart - 4));
    return (int) crc.getValue();
  }
}
