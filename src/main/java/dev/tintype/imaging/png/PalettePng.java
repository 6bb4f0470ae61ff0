package dev.tintype.imaging.png;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;

/**
 * Writes an image of at most 256 colors as a PNG with a palette, exactly. For flat drawings that is
 * smaller than true color, and several times quicker than starting a general encoder.
 */
public final class PalettePng {

  private static final int MAX_COLORS = 256;
  private static final int SLOT_BITS = 10;

  private final int[] palette = new int[MAX_COLORS];

  /** An open hash table of palette indexes, plus one. */
  private final short[] slots = new short[1 << SLOT_BITS];

  private int colors;

  private PalettePng() {}

  /** Empty if the image has more colors, or is not {@code TYPE_INT_RGB} or {@code _ARGB}. */
  public static Optional<byte[]> encode(BufferedImage image) {
    if (image.getType() != BufferedImage.TYPE_INT_RGB
        && image.getType() != BufferedImage.TYPE_INT_ARGB) {
      return Optional.empty();
    }
    PalettePng png = new PalettePng();
    return png.index(image).map(rows -> png.write(image.getWidth(), image.getHeight(), rows));
  }

  /** In the form that {@link PngWriter#finish} takes. */
  private Optional<byte[]> index(BufferedImage image) {
    int opaque = image.getColorModel().hasAlpha() ? 0 : 0xff000000;
    int[] row = new int[image.getWidth()];
    byte[] rows = new byte[(row.length + 1) * image.getHeight()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getDataElements(0, y, row.length, 1, row);
      int start = y * (row.length + 1) + 1;
      for (int x = 0; x < row.length; ) {
        int index = indexOf(row[x] | opaque);
        if (index < 0) {
          return Optional.empty();
        }
        int end = endOfRun(row, x);
        Arrays.fill(rows, start + x, start + end, (byte) index);
        x = end;
      }
    }
    return Optional.of(rows);
  }

  /** Compares the row with itself, a pixel further on, which the JDK does many pixels at a time. */
  private static int endOfRun(int[] row, int x) {
    int equal = Arrays.mismatch(row, x, row.length - 1, row, x + 1, row.length);
    return equal < 0 ? row.length : x + equal + 1;
  }

  /** Negative if the color is new and the palette full. */
  private int indexOf(int argb) {
    int slot = (argb * 0x9e3779b1) >>> (Integer.SIZE - SLOT_BITS);
    while (slots[slot] != 0 && palette[slots[slot] - 1] != argb) {
      slot = (slot + 1) % slots.length;
    }
    if (slots[slot] == 0 && colors < MAX_COLORS) {
      palette[colors++] = argb;
      slots[slot] = (short) colors;
    }
    return slots[slot] - 1;
  }

  private byte[] write(int width, int height, byte[] rows) {
    byte[] rgb = new byte[3 * colors];
    byte[] alpha = new byte[colors];
    boolean translucent = false;
    for (int i = 0; i < colors; i++) {
      Rgba color = new Rgba(palette[i]);
      rgb[3 * i] = (byte) color.red();
      rgb[3 * i + 1] = (byte) color.green();
      rgb[3 * i + 2] = (byte) color.blue();
      alpha[i] = (byte) color.alpha();
      translucent |= !color.isOpaque();
    }
    PngWriter file = new PngWriter(new Size(width, height), PngWriter.INDEXED);
    file.chunk("PLTE", rgb);
    if (translucent) {
      file.chunk("tRNS", alpha);
    }
    return file.finish(rows);
  }
}
