package dev.tintype.imaging.gif;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/** Chooses a palette by splitting, again and again, the group of colors that varies most. */
final class MedianCut {
  /** Colors are counted in cells of six bits a channel. */
  static final int CELLS = 1 << 18;

  private static final int MAX_SAMPLES = 1 << 18;

  private MedianCut() {}

  private static final class Cell {
    private final int[] sums = new int[3];
    private int count;

    double mean(int channel) {
      return (double) sums[channel] / count;
    }
  }

  /** Cells, their mean color, and the channel in which they stray furthest from it. */
  private record Group(List<Cell> cells, double[] mean, int channel, double spread) {
    static Group of(List<Cell> cells) {
      double[] mean = new double[3];
      double[] spread = new double[3];
      double count = cells.stream().mapToInt(cell -> cell.count).sum();
      int widest = 0;
      for (int c = 0; c < 3; c++) {
        for (Cell cell : cells) {
          mean[c] += cell.sums[c] / count;
        }
        for (Cell cell : cells) {
          double apart = cell.mean(c) - mean[c];
          spread[c] += cell.count * apart * apart;
        }
        widest = spread[c] > spread[widest] ? c : widest;
      }
      return new Group(cells, mean, widest, cells.size() > 1 ? spread[widest] : 0);
    }

    Collection<List<Cell>> halves() {
      return cells.stream()
          .collect(Collectors.partitioningBy(cell -> cell.mean(channel) > mean[channel]))
          .values();
    }

    int rgb() {
      return (int) (Math.round(mean[2]) << 16 | Math.round(mean[1]) << 8 | Math.round(mean[0]));
    }
  }

  static int cell(int rgb) {
    return (rgb >> 6 & 0x3f000) | (rgb >> 4 & 0xfc0) | (rgb >> 2 & 0x3f);
  }

  /** At least one pixel must be visible. */
  static int[] palette(int[] pixels, int size) {
    PriorityQueue<Group> groups =
        new PriorityQueue<>(Comparator.comparingDouble(Group::spread).reversed());
    groups.add(Group.of(histogram(pixels)));
    while (groups.size() < size && groups.element().spread() > 0) {
      groups.remove().halves().forEach(half -> groups.add(Group.of(half)));
    }
    return groups.stream().mapToInt(Group::rgb).toArray();
  }

  private static List<Cell> histogram(int[] pixels) {
    Map<Integer, Cell> cells = new HashMap<>();
    // An odd step, so that samples do not line up in the columns of an even width.
    int step = pixels.length / MAX_SAMPLES | 1;
    int seen = 0;
    for (int pixel : pixels) {
      if (Quantizer.isVisible(pixel) && seen++ % step == 0) {
        Cell cell = cells.computeIfAbsent(cell(pixel), key -> new Cell());
        cell.count++;
        for (int c = 0; c < 3; c++) {
          cell.sums[c] += Quantizer.channel(pixel, c);
        }
      }
    }
    return List.copyOf(cells.values());
  }
}
