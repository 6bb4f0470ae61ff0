package dev.tintype.imaging.animation;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.util.Arrays;
import java.util.Optional;

/** For each row of a picture, the columns from the first that changed to the last. */
public final class Changes {
  private final int[] starts;
  private final int[] ends;

  public Changes(int height) {
    starts = new int[height];
    ends = new int[height];
    Arrays.fill(starts, Integer.MAX_VALUE);
  }

  public static Changes between(int[] before, int[] after, Size size) {
    Changes changes = new Changes(size.height());
    int width = size.width();
    for (int y = 0, row = 0; y < size.height(); y++, row += width) {
      int start = Arrays.mismatch(before, row, row + width, after, row, row + width);
      if (start >= 0) {
        int end = width;
        while (before[row + end - 1] == after[row + end - 1]) {
          end--;
        }
        changes.add(y, start, end);
      }
    }
    return changes;
  }

  public void add(int y, int start, int end) {
    starts[y] = Math.min(starts[y], start);
    ends[y] = Math.max(ends[y], end);
  }

  public void add(Region area) {
    for (int y = area.y(); y < area.y() + area.height(); y++) {
      add(y, area.x(), area.x() + area.width());
    }
  }

  /** Beyond {@link #end} in a row that did not change. */
  public int start(int y) {
    return starts[y];
  }

  public int end(int y) {
    return ends[y];
  }

  /** The smallest rectangle around them, if there are any. */
  public Optional<Region> bounds() {
    int left = Integer.MAX_VALUE;
    int right = 0;
    int top = -1;
    int bottom = 0;
    for (int y = 0; y < starts.length; y++) {
      if (starts[y] < ends[y]) {
        left = Math.min(left, starts[y]);
        right = Math.max(right, ends[y]);
        top = top < 0 ? y : top;
        bottom = y + 1;
      }
    }
    return top < 0
        ? Optional.empty()
        : Optional.of(new Region(left, top, right - left, bottom - top));
  }
}
