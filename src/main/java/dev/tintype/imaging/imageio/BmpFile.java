package dev.tintype.imaging.imageio;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A BMP file. Its many kinds of header are rewritten as the one the reader handles best. */
final class BmpFile {
  private static final int FILE_HEADER = 14;
  private static final int CORE_HEADER = 12;
  private static final int SHORT_OS2_HEADER = 16;
  private static final int INFO_HEADER = 40;
  private static final int ALPHA_HEADER = 56;
  private static final int OS2_HEADER = 64;
  private static final int V4_HEADER = 108;
  private static final int V5_HEADER = 124;
  private static final int MASKS_AT = FILE_HEADER + INFO_HEADER;
  private static final int PLAIN = 0;
  private static final int BIT_FIELDS = 3;
  private static final int ALPHA_BIT_FIELDS = 6;
  private static final int SRGB = 0x73524742;
  private static final int EMBEDDED_PROFILE = 0x4d424544;

  private final ByteBuffer file;
  private final int headerSize;

  private BmpFile(ByteBuffer bytes) {
    DecodeFailures.require(ByteBuffers.startsWith(bytes, "BM"), "no signature");
    file = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    headerSize = file.getInt(FILE_HEADER);
  }

  static FileLayout layout(ByteBuffer file) {
    return new BmpFile(file).layout();
  }

  private FileLayout layout() {
    if (headerSize == CORE_HEADER) {
      Size size = new Size(ByteBuffers.u16(file, 18), ByteBuffers.u16(file, 20));
      return FileLayout.still(
          Turn.NONE,
          FileLayout.NO_PROFILE,
          CodedFrame.still(size, false, 3, reader -> reader.image(file)));
    }
    if (headerSize >= SHORT_OS2_HEADER && headerSize < INFO_HEADER) {
      throw RareVariants.refusal("an OS/2 BMP with a shortened header");
    }
    if (depth() == 64 || depth() == 2) {
      throw RareVariants.refusal("a " + depth() + "-bit BMP");
    }
    DecodeFailures.require(headerSize >= INFO_HEADER && headerSize <= V5_HEADER, "unknown header");
    if (Integer.compareUnsigned(compression(), BIT_FIELDS) > 0 && !hasMasks()) {
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "A BMP file must be uncompressed or run-length coded; this one is compressed otherwise.");
    }
    // A negative height means that the rows run from the top.
    Size size = new Size(file.getInt(18), Math.abs(file.getInt(22)));
    CodedFrame part =
        CodedFrame.still(
            size,
            alphaMask() != 0,
            Math.ceilDiv(depth(), 8),
            reader -> opaqueIfInvisible(reader.image(rewritten())));
    return FileLayout.still(Turn.NONE, this::profile, part);
  }

  private int depth() {
    return ByteBuffers.u16(file, 28);
  }

  private int compression() {
    return file.getInt(30);
  }

  private boolean hasMasks() {
    return compression() == BIT_FIELDS || compression() == ALPHA_BIT_FIELDS;
  }

  private int alphaMask() {
    boolean present =
        compression() == ALPHA_BIT_FIELDS
            || (headerSize >= ALPHA_HEADER && headerSize != OS2_HEADER);
    if (!present || !(hasMasks() || depth() == 32)) {
      return 0;
    }
    return file.getInt(MASKS_AT + 12) & (hasMasks() ? -1 : 0xff000000);
  }

  private byte[] profile() {
    return headerSize == V5_HEADER && file.getInt(70) == EMBEDDED_PROFILE
        ? ByteBuffers.copy(file.slice(FILE_HEADER + file.getInt(126), file.getInt(130)))
        : new byte[0];
  }

  private ByteBuffer rewritten() {
    int paletteAt = FILE_HEADER + headerSize;
    int pixelsAt = file.getInt(10);
    int paletteSize = depth() > 8 ? 0 : Math.min(pixelsAt - paletteAt, 4 << depth()) / 4 * 4;
    ByteBuffer pixels = ByteBuffers.from(file, pixelsAt);
    int start = FILE_HEADER + V4_HEADER + paletteSize;
    ByteBuffer copy = ByteBuffer.allocate(start + pixels.limit()).order(ByteOrder.LITTLE_ENDIAN);
    copy.put(file.slice(0, MASKS_AT));
    if (hasMasks()) {
      copy.put(file.slice(MASKS_AT, 12)).putInt(30, BIT_FIELDS);
    } else {
      copy.putInt(0xff0000).putInt(0xff00).putInt(0xff);
      copy.putInt(30, compression() == PLAIN && depth() == 32 ? BIT_FIELDS : compression());
    }
    copy.putInt(alphaMask()).putInt(SRGB).position(FILE_HEADER + V4_HEADER);
    copy.put(file.slice(paletteAt, paletteSize)).put(pixels);
    return copy.putInt(2, copy.limit()).putInt(10, start).putInt(FILE_HEADER, V4_HEADER).flip();
  }

  /** Some writers declare an alpha channel and leave it zero. Browsers show those as opaque. */
  private static BufferedImage opaqueIfInvisible(BufferedImage image) {
    WritableRaster alpha = image.getAlphaRaster();
    if (alpha == null) {
      return image;
    }
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      if (Arrays.stream(alpha.getSamples(0, y, row.length, 1, 0, row)).anyMatch(a -> a != 0)) {
        return image;
      }
    }
    Arrays.fill(row, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      alpha.setSamples(0, y, row.length, 1, 0, row);
    }
    return image;
  }
}
