package dev.tintype.imaging.planar;

import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes DC scans into block means. libjpeg would first clear room for all 64 coefficients of each
 * block, which takes longer than the decoding. Throws {@link IndexOutOfBoundsException} for damage.
 */
final class DcDecoder {
  private static final int LONGEST_CODE = 16;
  private static final int MOST_EXTRA_BITS = 11;

  /** One component, with its blocks padded to whole groups. */
  private static final class Component {
    final int id;
    final int across;
    final int down;
    final int quantiser;
    short[] means = new short[0];
    int stride;
    int step;
    int previous;
    char[] codes = new char[0];

    Component(int id, int sampling, int quantiser) {
      this.id = id;
      this.across = sampling >> 4;
      this.down = sampling & 0xf;
      this.quantiser = quantiser;
    }
  }

  private final List<Component> components = new ArrayList<>();
  private final int[] steps = new int[4];

  /** By the next 16 bits: a code's length in the high byte, and its symbol in the low one. */
  private final char[][] tables = new char[4][0];

  private Size size = new Size(0, 0);
  private int restartInterval;
  private MemorySegment data = MemorySegment.NULL;
  private long at;
  private long bits;
  private int count;
  private int padding;

  void frame(MemorySegment body) {
    size = new Size(wordAt(body, 3), wordAt(body, 1));
    for (long i = 6; i < body.byteSize(); i += 3) {
      components.add(new Component(byteAt(body, i), byteAt(body, i + 1), byteAt(body, i + 2)));
    }
    for (Component component : components) {
      component.stride = groupsAcross() * component.across;
      component.means = new short[component.stride * groupsDown() * component.down];
    }
  }

  private int groupsAcross() {
    return Math.ceilDiv(size.width(), 8 * components.getFirst().across);
  }

  private int groupsDown() {
    return Math.ceilDiv(size.height(), 8 * components.getFirst().down);
  }

  void quantisers(MemorySegment body) {
    for (long i = 0; i < body.byteSize(); ) {
      boolean wide = byteAt(body, i) >> 4 != 0;
      steps[byteAt(body, i) & 0xf] = wide ? wordAt(body, i + 1) : byteAt(body, i + 1);
      i += wide ? 129 : 65;
    }
  }

  /** Takes one table, from its count of the shortest codes. */
  void table(int number, MemorySegment table) {
    char[] codes = new char[1 << LONGEST_CODE];
    int filled = 0;
    long symbol = LONGEST_CODE;
    for (int length = 1; length <= LONGEST_CODE; length++) {
      for (int i = byteAt(table, length - 1); i > 0; i--) {
        int end = filled + (1 << (LONGEST_CODE - length));
        Arrays.fill(codes, filled, end, (char) (length << 8 | byteAt(table, symbol++)));
        filled = end;
      }
    }
    tables[number] = codes;
  }

  void restartInterval(MemorySegment body) {
    restartInterval = wordAt(body, 0);
  }

  void scan(MemorySegment header, MemorySegment coded) {
    Component[] parts = new Component[byteAt(header, 0)];
    for (int i = 0; i < parts.length; i++) {
      int id = byteAt(header, 1 + 2L * i);
      parts[i] = components.stream().filter(part -> part.id == id).toList().get(0);
      parts[i].codes = tables[byteAt(header, 2 + 2L * i) >> 4];
      parts[i].step = parts[i].step == 0 ? steps[parts[i].quantiser] : parts[i].step;
    }
    int precision = byteAt(header, header.byteSize() - 1);
    // A component that is alone in its scan comes block by block, without the padding.
    boolean alone = parts.length == 1;
    Component first = components.getFirst();
    int across =
        alone ? Math.ceilDiv(size.width() * parts[0].across, 8 * first.across) : groupsAcross();
    int down = alone ? Math.ceilDiv(size.height() * parts[0].down, 8 * first.down) : groupsDown();
    data = coded;
    restart(0);
    for (int group = 0; group < across * down; group++) {
      if (restartInterval > 0 && group > 0 && group % restartInterval == 0) {
        require(wordAt(data, at) == 0xffd0 + (group / restartInterval - 1) % 8);
        restart(at + 2);
      }
      for (Component part : parts) {
        group(part, group % across, group / across, alone, precision);
      }
      require(count >= padding);
    }
  }

  private void restart(long position) {
    at = position;
    count = 0;
    padding = 0;
    components.forEach(component -> component.previous = 0);
  }

  private void group(Component part, int x, int y, boolean alone, int precision) {
    int across = alone ? 1 : part.across;
    int down = alone ? 1 : part.down;
    for (int row = y * down; row < (y + 1) * down; row++) {
      for (int column = x * across; column < (x + 1) * across; column++) {
        refill();
        int value = precision >> 4 == 0 ? nextMean(part) : take(1);
        part.means[row * part.stride + column] |= (short) (value << (precision & 0xf));
      }
    }
  }

  private int nextMean(Component part) {
    int code = part.codes[(int) (bits >>> (count - LONGEST_CODE)) & 0xffff];
    int extra = code & 0xff;
    require(code != 0 && extra <= MOST_EXTRA_BITS);
    count -= code >> 8;
    int value = take(extra);
    part.previous += extra == 0 || value >> (extra - 1) != 0 ? value : value - (1 << extra) + 1;
    return part.previous;
  }

  private int take(int length) {
    count -= length;
    return (int) (bits >>> count) & ((1 << length) - 1);
  }

  /** Goes on with zeros at a marker, and counts them so that their use is noticed. */
  private void refill() {
    for (; count <= 48; count += 8) {
      bits <<= 8;
      if (at >= data.byteSize() || (byteAt(data, at) == 0xff && byteAt(data, at + 1) != 0)) {
        padding += 8;
      } else {
        int next = byteAt(data, at);
        bits |= next;
        at += next == 0xff ? 2 : 1;
      }
    }
  }

  /** Fills planes that have one sample for each block. */
  void writeTo(YCbCrPlanes planes) {
    for (int i = 0; i < 3; i++) {
      Component part = components.get(i);
      Plane plane = planes.plane(i);
      for (int y = 0; y < plane.height(); y++) {
        for (int x = 0; x < plane.width(); x++) {
          int level = ((part.means[y * part.stride + x] * part.step + 4) >> 3) + 128;
          plane
              .samples()
              .set(
                  ValueLayout.JAVA_BYTE,
                  (long) y * plane.stride() + x,
                  (byte) Math.clamp(level, 0, 255));
        }
      }
    }
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new IndexOutOfBoundsException("A DC scan is damaged");
    }
  }

  private static int wordAt(MemorySegment bytes, long at) {
    return byteAt(bytes, at) << 8 | byteAt(bytes, at + 1);
  }

  static int byteAt(MemorySegment bytes, long at) {
    return bytes.get(ValueLayout.JAVA_BYTE, at) & 0xff;
  }
}
