package dev.tintype.imaging.vips.binding;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.tintype.imaging.format.ImageRows;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.lang.foreign.MemorySegment;

/** Copies 8-bit sRGB pixels between Java and libvips, a row at a time. */
public final class JavaImages {
  private JavaImages() {}

  public static VipsImage toVips(VipsScope scope, BufferedImage image) {
    Size size = new Size(image.getWidth(), image.getHeight());
    int bands = image.getColorModel().hasAlpha() ? 4 : 3;
    MemorySegment samples = scope.arena().allocate(size.pixels() * bands);
    int[] pixels = new int[size.width()];
    byte[] row = new byte[size.width() * bands];
    for (int y = 0; y < size.height(); y++) {
      ImageRows.read(image, y, pixels);
      int at = 0;
      for (int argb : pixels) {
        row[at++] = (byte) (argb >> 16);
        row[at++] = (byte) (argb >> 8);
        row[at++] = (byte) argb;
        if (bands == 4) {
          row[at++] = (byte) (argb >>> 24);
        }
      }
      MemorySegment.copy(row, 0, samples, JAVA_BYTE, (long) y * row.length, row.length);
    }
    return VipsImage.srgb(scope, samples, size, bands);
  }

  /** ARGB pixels, which get an alpha band only if one of them needs it. */
  public static VipsImage toVips(VipsScope scope, int[] pixels, Size size) {
    int all = -1;
    for (int argb : pixels) {
      all &= argb;
    }
    int type = all >>> 24 == 255 ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB;
    BufferedImage image = new BufferedImage(size.width(), size.height(), type);
    image.getRaster().setDataElements(0, 0, size.width(), size.height(), pixels);
    return toVips(scope, image);
  }

  /** Computes an RGB or RGBA image, as ARGB pixels. */
  public static int[] toArgb(VipsImage image) {
    return ((DataBufferInt) toJava(image).getRaster().getDataBuffer()).getData();
  }

  /** Computes an RGB or RGBA image, as {@code TYPE_INT_ARGB}. */
  public static BufferedImage toJava(VipsImage image) {
    Size size = image.size();
    int bands = image.bands();
    MemorySegment samples = image.samples();
    BufferedImage result =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB);
    int[] pixels = new int[size.width()];
    byte[] row = new byte[size.width() * bands];
    for (int y = 0; y < size.height(); y++) {
      MemorySegment.copy(samples, JAVA_BYTE, (long) y * row.length, row, 0, row.length);
      for (int x = 0; x < pixels.length; x++) {
        int at = x * bands;
        int alpha = bands == 4 ? row[at + 3] & 0xff : 0xff;
        pixels[x] =
            alpha << 24 | (row[at] & 0xff) << 16 | (row[at + 1] & 0xff) << 8 | (row[at + 2] & 0xff);
      }
      result.getRaster().setDataElements(0, y, pixels.length, 1, pixels);
    }
    return result;
  }
}
