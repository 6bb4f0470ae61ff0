package dev.tintype.imaging.gif;

import dev.tintype.imaging.geometry.Region;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One frame of a GIF file as indexes. Pixels that it does not draw show the frame before. */
final class GifPatch {
  private static final int KEEP = 1;
  private static final int CLEAR = 2;

  private final ColorTable palette;
  private Region area;
  private int disposal = KEEP;

  /** Transparent wherever that gives the right picture. */
  private byte[] sparse;

  /** A color wherever that does. */
  private byte[] solid;

  GifPatch(Region area, ColorTable palette) {
    this.area = area;
    this.palette = palette;
    sparse = blank(area);
    solid = blank(area);
  }

  private byte[] blank(Region region) {
    byte[] indexes = new byte[region.width() * region.height()];
    Arrays.fill(indexes, (byte) palette.transparent());
    return indexes;
  }

  /** Sets a pixel, counted from the patch's corner. If it is there already, it may be left out. */
  void set(int at, int index, boolean isShown) {
    solid[at] = (byte) index;
    if (!isShown) {
      sparse[at] = (byte) index;
    }
  }

  /** Grows to cover a region and to be erased after it is shown. Returns all that is erased. */
  Region erase(Region region) {
    int left = Math.min(area.x(), region.x());
    int top = Math.min(area.y(), region.y());
    int right = Math.max(area.x() + area.width(), region.x() + region.width());
    int bottom = Math.max(area.y() + area.height(), region.y() + region.height());
    Region grown = new Region(left, top, right - left, bottom - top);
    sparse = placed(sparse, grown);
    solid = placed(solid, grown);
    area = grown;
    disposal = CLEAR;
    return grown;
  }

  private byte[] placed(byte[] indexes, Region grown) {
    byte[] result = blank(grown);
    for (int y = 0; y < area.height(); y++) {
      int to = (area.y() - grown.y() + y) * grown.width() + area.x() - grown.x();
      System.arraycopy(indexes, y * area.width(), result, to, area.width());
    }
    return result;
  }

  void write(ByteArrayOutputStream file, int hundredths, ColorTable global, LzwEncoder lzw) {
    boolean local = !palette.equals(global);
    ByteBuffer header = ByteBuffer.allocate(18).order(ByteOrder.LITTLE_ENDIAN);
    header.put(new byte[] {0x21, (byte) 0xf9, 4, (byte) (disposal << 2 | 1)});
    header.putShort((short) hundredths).put((byte) palette.transparent()).put((byte) 0);
    header.put((byte) 0x2c).putShort((short) area.x()).putShort((short) area.y());
    header.putShort((short) area.width()).putShort((short) area.height());
    header.put((byte) (local ? 0x80 | palette.bits() - 1 : 0));
    file.writeBytes(header.array());
    if (local) {
      file.writeBytes(palette.table());
    }
    // Transparency suits scattered changes, and color suits scrolling.
    byte[] best = lzw.encode(sparse, solid, palette.bits());
    if (!Arrays.equals(sparse, solid)) {
      byte[] other = lzw.encode(solid, sparse, palette.bits());
      best = other.length < best.length ? other : best;
    }
    file.writeBytes(best);
  }
}
