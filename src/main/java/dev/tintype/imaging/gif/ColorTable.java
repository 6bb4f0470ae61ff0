package dev.tintype.imaging.gif;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Up to 255 colors, and a quick way to the nearest. The index after them is transparent. */
final class ColorTable {
  static final int MAX_COLORS = 255;
  private static final int CACHE_BITS = 14;

  /** Opaque, and ordered by the sum of their channels. */
  private final int[] colors;

  private final int[] sums;

  /** A color in the upper three bytes, and one more than its index in the lowest. */
  private final int[] cache = new int[1 << CACHE_BITS];

  /** For each sum, the first color that has at least it. */
  private final int[] starts = new int[3 * 255 + 1];

  /** Of 256 colors, it drops the one that is most like another. */
  ColorTable(int[] rgb) {
    int[] sorted =
        Arrays.stream(rgb)
            .mapToLong(color -> (long) sum(color) << 24 | (color & 0xffffff))
            .sorted()
            .distinct()
            .mapToInt(key -> (int) key | 0xff000000)
            .toArray();
    colors = sorted.length > MAX_COLORS ? withoutMostAlike(sorted) : sorted;
    sums = Arrays.stream(colors).map(ColorTable::sum).toArray();
    for (int sum = 0, index = 0; sum < starts.length; sum++) {
      while (index < sums.length && sums[index] < sum) {
        index++;
      }
      starts[sum] = index;
    }
  }

  private static int[] withoutMostAlike(int[] colors) {
    int dropped = 1;
    int least = Integer.MAX_VALUE;
    // Never the darkest or the lightest, which are often the background.
    for (int i = 1; i < colors.length - 1; i++) {
      for (int j = 0; j < colors.length; j++) {
        if (i != j && distance(colors[i], colors[j]) < least) {
          least = distance(colors[i], colors[j]);
          dropped = i;
        }
      }
    }
    int gone = colors[dropped];
    return Arrays.stream(colors).filter(color -> color != gone).toArray();
  }

  int transparent() {
    return colors.length;
  }

  int color(int index) {
    return colors[index];
  }

  /** The bits of an index. */
  int bits() {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(colors.length));
  }

  byte[] table() {
    ByteBuffer table = ByteBuffer.allocate(3 << bits());
    for (int color : colors) {
      table.put((byte) (color >> 16)).putShort((short) color);
    }
    return table.array();
  }

  int nearest(int rgb) {
    int key = rgb << 8;
    int slot = (key * 0x9e3779b1) >>> (Integer.SIZE - CACHE_BITS);
    int entry = cache[slot];
    if ((entry & ~0xff) != key || entry == 0) {
      entry = key | search(rgb) + 1;
      cache[slot] = entry;
    }
    return (entry & 0xff) - 1;
  }

  /** Colors whose sums differ by d are at least d * d / 3 apart, which ends the search early. */
  private int search(int rgb) {
    int sum = sum(rgb);
    int best = 1 << 20 << 8;
    for (int i = starts[sum]; i < sums.length && square(sums[i] - sum) <= 3 * (best >> 8); i++) {
      best = Math.min(best, distance(colors[i], rgb) << 8 | i);
    }
    for (int i = starts[sum] - 1; i >= 0 && square(sums[i] - sum) <= 3 * (best >> 8); i--) {
      best = Math.min(best, distance(colors[i], rgb) << 8 | i);
    }
    return best & 0xff;
  }

  /** The mean squared distance from these colors to their nearest, judged by a few thousand. */
  double error(int[] samples) {
    long total = 0;
    int count = 0;
    for (int i = 0; i < samples.length; i += samples.length / 4096 | 1, count++) {
      total += distance(samples[i], colors[nearest(samples[i])]);
    }
    return (double) total / Math.max(1, count);
  }

  /** Squared. */
  static int distance(int a, int b) {
    return square((a >> 16 & 0xff) - (b >> 16 & 0xff))
        + square((a >> 8 & 0xff) - (b >> 8 & 0xff))
        + square((a & 0xff) - (b & 0xff));
  }

  private static int square(int value) {
    return value * value;
  }

  private static int sum(int rgb) {
    return (rgb >> 16 & 0xff) + (rgb >> 8 & 0xff) + (rgb & 0xff);
  }
}
