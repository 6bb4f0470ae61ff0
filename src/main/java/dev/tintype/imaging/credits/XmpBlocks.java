package dev.tintype.imaging.credits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.png.PngWriter;
import java.nio.ByteBuffer;

/** Puts an XMP packet into a finished JPEG, PNG or GIF. libvips does that for WebP and AVIF. */
public final class XmpBlocks {
  private static final int PNG_HEADER_END = 33;

  private XmpBlocks() {}

  /** The bytes that the packet adds to a file once it is encoded. */
  public static int length(Format format, String xmp) {
    return block(format, xmp).length;
  }

  public static byte[] add(byte[] file, Format format, String xmp) {
    byte[] block = block(format, xmp);
    if (block.length == 0) {
      return file;
    }
    int at =
        switch (format) {
          // JFIF's segment has to come first.
          case JPEG -> file[3] == (byte) 0xe0 ? 4 + ByteBuffer.wrap(file).getChar(4) : 2;
          case PNG -> PNG_HEADER_END;
          default -> file.length - 1;
        };
    return ByteBuffer.allocate(file.length + block.length)
        .put(file, 0, at)
        .put(block)
        .put(file, at, file.length - at)
        .array();
  }

  private static byte[] block(Format format, String xmp) {
    if (xmp.isEmpty()) {
      return new byte[0];
    }
    return switch (format) {
      case JPEG -> {
        byte[] body = ("http://ns.adobe.com/xap/1.0/\0" + xmp).getBytes(UTF_8);
        yield ByteBuffer.allocate(4 + body.length)
            .putChar((char) 0xffe1)
            .putChar((char) (2 + body.length))
            .put(body)
            .array();
      }
      case PNG -> PngWriter.framed("iTXt", ("XML:com.adobe.xmp\0\0\0\0\0" + xmp).getBytes(UTF_8));
      case GIF -> gifExtension(xmp);
      case WEBP, AVIF, WBMP -> new byte[0];
    };
  }

  /** The packet is not cut into sub-blocks. A falling ramp after it leads any reader to the end. */
  private static byte[] gifExtension(String xmp) {
    byte[] body = ("XMP DataXMP" + xmp).getBytes(UTF_8);
    ByteBuffer block = ByteBuffer.allocate(3 + body.length + 258);
    block.put(new byte[] {0x21, (byte) 0xff, 11}).put(body).put((byte) 1);
    for (int value = 255; value >= 0; value--) {
      block.put((byte) value);
    }
    return block.array();
  }
}
