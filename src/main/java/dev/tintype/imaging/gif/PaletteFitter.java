package dev.tintype.imaging.gif;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Fits a palette to samples, quickly enough for every frame: it splits the group that varies most,
 * and then moves each color to the mean of the samples that are nearest to it.
 */
final class PaletteFitter {
  /** A group with less squared error is not worth the bytes of another color. */
  private static final double LEAST_ERROR = 100;

  private static final int REFINEMENTS = 2;

  /** Each distinct color, with its count in the upper half. */
  private final long[] entries;

  private record Group(int from, int to, int rgb, int channel, double mean, double error) {}

  private PaletteFitter(int[] samples) {
    int[] sorted = samples.clone();
    Arrays.sort(sorted);
    long[] counted = new long[sorted.length];
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        counted[count++] = sorted[i] & 0xffffff;
      }
      counted[count - 1] += 1L << Integer.SIZE;
    }
    entries = Arrays.copyOf(counted, count);
  }

  static ColorTable fit(int[] samples) {
    return samples.length == 0 ? new ColorTable(new int[1]) : new PaletteFitter(samples).fit();
  }

  private ColorTable fit() {
    PriorityQueue<Group> groups =
        new PriorityQueue<>(Comparator.comparingDouble(Group::error).reversed());
    groups.add(group(0, entries.length));
    while (groups.size() < ColorTable.MAX_COLORS && groups.element().error() > LEAST_ERROR) {
      Group widest = groups.remove();
      int middle = partition(widest);
      groups.add(group(widest.from(), middle));
      groups.add(group(middle, widest.to()));
    }
    ColorTable palette = new ColorTable(groups.stream().mapToInt(Group::rgb).toArray());
    for (int i = 0; i < REFINEMENTS; i++) {
      palette = refined(palette);
    }
    return palette;
  }

  private Group group(int from, int to) {
    int rgb = 0;
    int widest = 0;
    double widestMean = 0;
    double widestError = -1;
    double total = 0;
    for (int c = 0; c < 3; c++) {
      long count = 0;
      long sum = 0;
      long squares = 0;
      for (int i = from; i < to; i++) {
        long weight = entries[i] >>> Integer.SIZE;
        int value = Quantizer.channel((int) entries[i], c);
        count += weight;
        sum += weight * value;
        squares += weight * value * value;
      }
      double mean = (double) sum / count;
      double error = squares - mean * sum;
      rgb |= (int) Math.round(mean) << (8 * c);
      total += error;
      if (error > widestError) {
        widest = c;
        widestMean = mean;
        widestError = error;
      }
    }
    return new Group(from, to, rgb, widest, widestMean, total);
  }

  private int partition(Group group) {
    int middle = group.from();
    for (int i = middle; i < group.to(); i++) {
      long entry = entries[i];
      if (Quantizer.channel((int) entry, group.channel()) <= group.mean()) {
        entries[i] = entries[middle];
        entries[middle++] = entry;
      }
    }
    return middle;
  }

  private ColorTable refined(ColorTable palette) {
    long[][] sums = new long[palette.transparent()][4];
    for (long entry : entries) {
      long[] sum = sums[palette.nearest((int) entry)];
      long weight = entry >>> Integer.SIZE;
      for (int c = 0; c < 3; c++) {
        sum[c] += weight * Quantizer.channel((int) entry, c);
      }
      sum[3] += weight;
    }
    return new ColorTable(
        Arrays.stream(sums).filter(sum -> sum[3] > 0).mapToInt(PaletteFitter::mean).toArray());
  }

  private static int mean(long[] sum) {
    int rgb = 0;
    for (int c = 0; c < 3; c++) {
      rgb |= (int) ((sum[c] + sum[3] / 2) / sum[3]) << (8 * c);
    }
    return rgb;
  }
}
