package dev.tintype.imaging.gif;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Reduces an image to a palette: its own colors if they are few, else fitted ones, dithered. */
final class Quantizer {
  private static final int MAX_SAMPLES = 1 << 16;

  private Quantizer() {}

  static BufferedImage indexed(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    int[] own = ownColors(pixels);
    boolean exact = own.length > 0 && own.length <= ColorTable.MAX_COLORS;
    ColorTable palette = exact ? new ColorTable(own) : PaletteFitter.fit(samples(pixels));
    int[] colors = new int[1 << palette.bits()];
    Arrays.setAll(colors, index -> index < palette.transparent() ? palette.color(index) : 0);
    int clear = Arrays.stream(pixels).allMatch(Quantizer::isVisible) ? -1 : palette.transparent();
    IndexColorModel model = new IndexColorModel(8, colors.length, colors, 0, false, clear, 0);
    BufferedImage result =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indexes = ((DataBufferByte) result.getRaster().getDataBuffer()).getData();
    Ditherer ditherer = new Ditherer(palette, pixels, width);
    for (int y = 0, at = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < width; x++, at++) {
        indexes[at] = (byte) (isVisible(pixels[at]) ? ditherer.index(at, x) : clear);
      }
      ditherer.nextRow();
    }
    return result;
  }

  /** GIF has no partial alpha: a pixel shows if it is at least half opaque. */
  static boolean isVisible(int argb) {
    return argb >>> 24 >= 128;
  }

  static int channel(int rgb, int channel) {
    return rgb >> (8 * channel) & 0xff;
  }

  /** Cut short once there are too many. */
  private static int[] ownColors(int[] pixels) {
    Set<Integer> colors = new HashSet<>();
    for (int at = 0; at < pixels.length && colors.size() <= ColorTable.MAX_COLORS; at++) {
      if (isVisible(pixels[at]) && (at == 0 || pixels[at] != pixels[at - 1])) {
        colors.add(pixels[at] & 0xffffff);
      }
    }
    return colors.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int[] samples(int[] pixels) {
    int visible = (int) Arrays.stream(pixels).filter(Quantizer::isVisible).count();
    // An odd step, so that samples do not line up in the columns of an even width.
    int step = visible / MAX_SAMPLES | 1;
    int[] samples = new int[Math.ceilDiv(visible, step)];
    int seen = 0;
    for (int pixel : pixels) {
      if (isVisible(pixel) && seen++ % step == 0) {
        samples[(seen - 1) / step] = pixel | 0xff000000;
      }
    }
    return samples;
  }
}
