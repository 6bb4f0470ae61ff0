package dev.tintype.imaging.gif;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Reduces an image to a palette: its own colors if they are few, else a median cut, dithered. */
final class Quantizer {
  /** One more entry is kept for transparency. */
  private static final int MAX_COLORS = 255;

  /** Larger errors come from colors the palette lacks, and spreading them only makes specks. */
  private static final int MAX_ERROR = 24;

  private Quantizer() {}

  static BufferedImage indexed(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    int[] exact = ownColors(pixels);
    int[] palette = exact.length <= MAX_COLORS ? exact : MedianCut.palette(pixels, MAX_COLORS);
    boolean transparent = Arrays.stream(pixels).anyMatch(pixel -> !isVisible(pixel));
    // A GIF palette has a power of two entries, and at least two.
    int size = Math.max(2, Integer.highestOneBit(palette.length) * 2);
    IndexColorModel model =
        new IndexColorModel(
            8, size, Arrays.copyOf(palette, size), 0, false, transparent ? palette.length : -1, 0);
    BufferedImage result =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indexes = ((DataBufferByte) result.getRaster().getDataBuffer()).getData();
    if (exact.length <= MAX_COLORS) {
      for (int at = 0; at < pixels.length; at++) {
        int pixel = pixels[at];
        indexes[at] =
            (byte)
                (isVisible(pixel)
                    ? Arrays.binarySearch(palette, pixel & 0xffffff)
                    : palette.length);
      }
    } else {
      dither(pixels, width, palette, indexes);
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

  /** Sorted, and cut short once there are too many. */
  private static int[] ownColors(int[] pixels) {
    Set<Integer> colors = new HashSet<>();
    for (int at = 0; at < pixels.length && colors.size() <= MAX_COLORS; at++) {
      if (isVisible(pixels[at]) && (at == 0 || pixels[at] != pixels[at - 1])) {
        colors.add(pixels[at] & 0xffffff);
      }
    }
    return colors.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** Floyd and Steinberg's error diffusion. */
  private static void dither(int[] pixels, int width, int[] palette, byte[] indexes) {
    short[] nearest = new short[MedianCut.CELLS];
    Arrays.fill(nearest, (short) -1);
    int[] errors = new int[3 * (width + 2)];
    for (int start = 0; start < pixels.length; start += width) {
      int[] below = new int[errors.length];
      for (int x = 0; x < width; x++) {
        int pixel = pixels[start + x];
        if (!isVisible(pixel)) {
          indexes[start + x] = (byte) palette.length;
          continue;
        }
        int wanted = 0;
        for (int c = 0; c < 3; c++) {
          wanted |= Math.clamp(channel(pixel, c) + errors[3 * x + 3 + c] / 16L, 0, 255) << (8 * c);
        }
        int cell = MedianCut.cell(wanted);
        if (nearest[cell] < 0) {
          nearest[cell] = (short) nearest(palette, wanted);
        }
        indexes[start + x] = (byte) nearest[cell];
        for (int c = 0; c < 3; c++) {
          long missed = (long) channel(wanted, c) - channel(palette[nearest[cell]], c);
          int error = Math.clamp(missed, -MAX_ERROR, MAX_ERROR);
          errors[3 * x + 6 + c] += 7 * error;
          below[3 * x + c] += 3 * error;
          below[3 * x + 3 + c] += 5 * error;
          below[3 * x + 6 + c] += error;
        }
      }
      errors = below;
    }
  }

  private static int nearest(int[] palette, int rgb) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int index = 0; index < palette.length; index++) {
      int distance = 0;
      for (int c = 0; c < 3; c++) {
        int apart = channel(palette[index], c) - channel(rgb, c);
        distance += apart * apart;
      }
      if (distance < least) {
        least = distance;
        best = index;
      }
    }
    return best;
  }
}
