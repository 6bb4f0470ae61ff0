package dev.tintype.imaging.imageio;

import dev.tintype.imaging.animation.Player;
import dev.tintype.imaging.geometry.Region;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Plays a well-formed GIF file on one canvas, at a cost that follows the size of each frame's
 * patch. It declines anything irregular, which is for the general decoders to judge.
 */
public final class GifPlayer implements Player {
  /** The canvas, its state to go back to, and a patch's indexes. */
  public static final int BYTES_PER_PIXEL = 9;

  /**
   * A frame's bytes.
   *
   * @param transparent the index that draws nothing, or -1
   */
  record Stored(
      ByteBuffer palette, boolean isLocal, int transparent, boolean interlaced, ByteBuffer data) {}

  private final FileLayout layout;
  private final List<Stored> stored;
  private final int width;
  private final int[] canvas;
  private final byte[] indexes;
  private final LzwDecoder lzw = new LzwDecoder();
  private int[] saved = new int[0];
  private int index;

  /** Opens a file that was probed. */
  public GifPlayer(ByteBuffer bytes) {
    GifFile file = new GifFile(bytes);
    layout = file.layout();
    stored = file.stored();
    width = layout.canvas().width();
    canvas = new int[Math.toIntExact(layout.canvas().pixels())];
    indexes = new byte[canvas.length];
  }

  /** How many pixels the frames of a file that was probed hold in all. */
  public static long codedPixels(ByteBuffer bytes) {
    return GifFile.layout(bytes).parts().stream().mapToLong(p -> p.area().size().pixels()).sum();
  }

  /** How many times the animation plays; 0 is forever. */
  @Override
  public int plays() {
    return layout.plays();
  }

  /** The colors of all frames, or none if any frame has a palette of its own. */
  @Override
  public int[] sharedColors() {
    return stored.stream().anyMatch(Stored::isLocal)
        ? new int[0]
        : colors(stored.getFirst().palette());
  }

  /** ARGB pixels that are each opaque or zero, for reading only. */
  @Override
  public int[] canvas() {
    return canvas;
  }

  /** Draws the next frame and returns its delay in milliseconds, or declines it. */
  @Override
  public OptionalInt advance() {
    if (index > 0) {
      dispose(layout.parts().get(index - 1));
    }
    CodedFrame part = layout.parts().get(index);
    Stored frame = stored.get(index++);
    Region area = part.area();
    if (area.x() + area.width() > width
        || area.y() + area.height() > layout.canvas().height()
        || !lzw.decode(frame.data(), indexes, area.width() * area.height())) {
      return OptionalInt.empty();
    }
    if (part.disposal() == CodedFrame.Disposal.RESTORE) {
      saved = saved.length == 0 ? new int[canvas.length] : saved;
      copy(canvas, saved, area);
    }
    return draw(frame, area) ? OptionalInt.of(part.delayMillis()) : OptionalInt.empty();
  }

  private void dispose(CodedFrame part) {
    Region area = part.area();
    if (part.disposal() == CodedFrame.Disposal.RESTORE) {
      copy(saved, canvas, area);
    } else if (part.disposal() == CodedFrame.Disposal.CLEAR) {
      for (int y = area.y(); y < area.y() + area.height(); y++) {
        Arrays.fill(canvas, y * width + area.x(), y * width + area.x() + area.width(), 0);
      }
    }
  }

  private void copy(int[] from, int[] to, Region area) {
    for (int y = area.y(); y < area.y() + area.height(); y++) {
      System.arraycopy(from, y * width + area.x(), to, y * width + area.x(), area.width());
    }
  }

  private boolean draw(Stored frame, Region area) {
    int[] colors = Arrays.copyOf(colors(frame.palette()), 256);
    int row = 0;
    boolean valid = true;
    for (int pass = 0; pass < (frame.interlaced() ? 4 : 1); pass++) {
      int step = frame.interlaced() ? Math.min(8, 16 >> pass) : 1;
      for (int y = pass == 0 ? 0 : step / 2; y < area.height(); y += step) {
        int to = (area.y() + y) * width + area.x();
        valid &= drawRow(row++ * area.width(), to, area.width(), colors, frame.transparent());
      }
    }
    return valid;
  }

  /** Says whether every index was in the palette. */
  private boolean drawRow(int from, int to, int count, int[] colors, int transparent) {
    int all = -1;
    for (int x = 0; x < count; x++) {
      int entry = indexes[from + x] & 0xff;
      if (entry != transparent) {
        canvas[to + x] = colors[entry];
        all &= colors[entry];
      }
    }
    return all < 0;
  }

  private static int[] colors(ByteBuffer palette) {
    int[] colors = new int[palette.limit() / 3];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = 0xff000000 | palette.get(3 * i) << 16 | (palette.getShort(3 * i + 1) & 0xffff);
    }
    return colors;
  }
}
