package dev.tintype.imaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Builds the still files that ImageIO does not write: with metadata, in CMYK, and so on. */
public final class TestFiles {
  /** Where a PNG file's header chunk ends. */
  static final int PNG_HEADER_END = 33;

  private TestFiles() {}

  /** An EXIF block with this orientation and a GPS directory. */
  public static byte[] exif(int orientation) {
    ByteBuffer tiff = ByteBuffer.allocate(56).put(ascii("MM\0*")).putInt(8).putShort((short) 2);
    tiff.putInt(0x0112_0003).putInt(1).putInt(orientation << 16);
    tiff.putInt(0x8825_0004).putInt(1).putInt(38).putInt(0);
    return tiff.putShort((short) 1).putInt(0x0001_0002).putInt(2).put(ascii("N\0\0\0")).array();
  }

  public static byte[] jpegWithExif(byte[] jpeg, byte[] exif) {
    return withSegment(jpeg, 0xe1, join(ascii("Exif\0\0"), exif));
  }

  public static byte[] jpegWithProfile(byte[] jpeg, byte[] profile) {
    return withSegment(jpeg, 0xe2, join(ascii("ICC_PROFILE\0\1\1"), profile));
  }

  public static byte[] withSegment(byte[] jpeg, int marker, byte[] body) {
    byte[] head =
        ByteBuffer.allocate(4).putInt(0xff000000 | marker << 16 | (body.length + 2)).array();
    return insert(jpeg, 2, join(head, body));
  }

  /** Upright stripes 16 pixels wide, each of inks packed as {@code 0xCCMMYYKK}. */
  public static byte[] cmykJpeg(boolean ycck, int... inks) throws IOException {
    WritableRaster raster =
        Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 16 * inks.length, 16, 4, null);
    for (int at = 0; at < raster.getWidth() * 16; at++) {
      int ink = inks[at / 16 / 16];
      int c = ink >>> 24;
      int m = ink >> 16 & 0xff;
      int y = ink >> 8 & 0xff;
      int k = ink & 0xff;
      double luma = 0.299 * c + 0.587 * m + 0.114 * y;
      double[] stored =
          ycck
              ? new double[] {luma, 127.9 + (y - luma) / 1.772, 127.9 + (c - luma) / 1.402, 255 - k}
              : new double[] {255 - c, 255 - m, 255 - y, 255 - k};
      raster.setPixel(at / 16, at % 16, stored);
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(output);
      writer.write(new IIOImage(raster, null, null));
    }
    return withSegment(bytes.toByteArray(), 0xee, ascii("Adobe\0d\0\0\0\0" + (ycck ? "\2" : "\0")));
  }

  /** A PNG file from its rows as stored, each led by its filter byte. */
  public static byte[] png(Size size, int depth, int colorType, byte[] rows, byte[]... chunks) {
    ByteBuffer header = ByteBuffer.allocate(13).putInt(size.width()).putInt(size.height());
    return join(
        ascii("\u0089PNG\r\n\u001a\n"),
        chunk("IHDR", header.put((byte) depth).put((byte) colorType).array()),
        join(chunks),
        chunk("IDAT", deflate(rows)),
        chunk("IEND", new byte[0]));
  }

  public static byte[] pngWithProfile(byte[] png, byte[] profile) {
    return withChunk(png, "iCCP", join(ascii("test\0\0"), deflate(profile)));
  }

  public static byte[] withChunk(byte[] png, String name, byte[] body) {
    return insert(png, PNG_HEADER_END, chunk(name, body));
  }

  public static byte[] chunk(String name, byte[] body) {
    byte[] named = join(ascii(name), body);
    CRC32 crc = new CRC32();
    crc.update(named);
    return ByteBuffer.allocate(body.length + 12)
        .putInt(body.length)
        .put(named)
        .putInt((int) crc.getValue())
        .array();
  }

  /** 32 bits a pixel with an alpha mask, under a header of 56, 108 or 124 bytes. */
  public static byte[] bmp32(BufferedImage image, int headerSize, boolean topDown) {
    int width = image.getWidth();
    int height = image.getHeight();
    ByteBuffer file = little(14 + headerSize + 4 * width * height);
    file.put(ascii("BM")).putInt(file.limit()).putInt(0).putInt(14 + headerSize);
    file.putInt(headerSize).putInt(width).putInt(topDown ? -height : height);
    file.putShort((short) 1).putShort((short) 32).putInt(3).position(54);
    file.putInt(0xff0000).putInt(0xff00).putInt(0xff).putInt(0xff000000).position(14 + headerSize);
    for (int at = 0; at < width * height; at++) {
      file.putInt(image.getRGB(at % width, topDown ? at / width : height - 1 - at / width));
    }
    return file.array();
  }

  /** A lossless WebP file of one color. */
  public static byte[] webp(Size size, int argb) {
    return riff("RIFF", join(ascii("WEBP"), webpPixels(size, argb)));
  }

  /** Every prefix code has one symbol, so the pixels themselves take no bits. */
  static byte[] webpPixels(Size size, int argb) {
    Rgba color = new Rgba(argb);
    long codes = 0;
    int at = 3;
    for (int symbol : new int[] {color.green(), color.red(), color.blue(), color.alpha(), 0}) {
      codes |= (0b101L | symbol << 3) << at;
      at += 11;
    }
    int header = (size.width() - 1) | (size.height() - 1) << 14 | (color.isOpaque() ? 0 : 1 << 28);
    return riff("VP8L", little(22).put((byte) 0x2f).putInt(header).putLong(codes).array());
  }

  /**
   * A compressed alpha chunk of one value, which is a lossless picture's green without its header.
   */
  public static byte[] webpAlpha(int value) {
    byte[] pixels = webpPixels(new Size(2, 2), value << 8);
    return join(new byte[] {1}, Arrays.copyOfRange(pixels, 13, pixels.length));
  }

  /** A black lossy WebP of 2 by 2 pixels, with this as its alpha chunk. */
  public static byte[] lossyWebp(byte[] alpha) {
    HexFormat hex = HexFormat.of();
    return riff(
        "RIFF",
        join(
            ascii("WEBP"),
            riff("VP8X", hex.parseHex("10000000010000010000")),
            riff("ALPH", alpha),
            riff("VP8 ", hex.parseHex("3001009d012a0200020002003425a400037000fefbfd5000"))));
  }

  static byte[] riff(String name, byte[] body) {
    return join(
        ascii(name), little(4).putInt(body.length).array(), body, new byte[body.length & 1]);
  }

  static byte[] deflate(byte[] bytes) {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return deflated.toByteArray();
  }

  static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static byte[] ascii(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  private static byte[] insert(byte[] file, int at, byte[] extra) {
    return join(Arrays.copyOf(file, at), extra, Arrays.copyOfRange(file, at, file.length));
  }
}
