package dev.tintype.imaging.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.animation.AnimationWriter;
import dev.tintype.imaging.animation.Changes;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes each frame as a patch over the last. A pixel is quantised only when its true color
 * changes, so still areas cannot flicker, whatever the palette and the dither do elsewhere.
 */
public final class GifAnimationWriter implements AnimationWriter {
  private static final int MAX_FIELD = 0xffff;
  private static final int MAX_SAMPLES = 1 << 15;

  /** Mean squared errors that are not worth a new palette, in a large patch and in a small one. */
  private static final double UNSEEN_ERROR = 4;

  private static final double SMALL_PATCH_ERROR = 40;
  private static final int SMALL_PATCH = 2048;

  /** How much worse than on the pixels it was made for a palette may be on others. */
  private static final double REUSE_SLACK = 1.1;

  private record Fitted(ColorTable palette, double error) {
    boolean suits(int[] samples) {
      double allowed = samples.length < SMALL_PATCH ? SMALL_PATCH_ERROR : UNSEEN_ERROR;
      return Double.isInfinite(error)
          || palette.error(samples) <= Math.max(allowed, REUSE_SLACK * error);
    }
  }

  private final Size size;

  /** The true colors of this frame and the last, and what a viewer shows. Opaque, or zero. */
  private int[] wanted;

  private int[] before;
  private final int[] shown;

  /** The global palette, and the latest local one. */
  private final List<Fitted> palettes = new ArrayList<>();

  private final LzwEncoder lzw = new LzwEncoder();
  private final ByteArrayOutputStream frames = new ByteArrayOutputStream();

  /** Held back, since the next frame decides its disposal, and may add to its delay. */
  private @Nullable GifPatch pending;

  private int pendingMillis;

  /** With no {@code colors} given, it chooses its own. */
  public GifAnimationWriter(Size size, int[] colors) {
    this.size = size;
    wanted = new int[Math.toIntExact(size.pixels())];
    before = new int[wanted.length];
    shown = new int[wanted.length];
    if (colors.length > 0) {
      palettes.add(new Fitted(new ColorTable(colors), Double.POSITIVE_INFINITY));
    }
  }

  @Override
  public void add(int[] pixels, int delayMillis) {
    int[] spare = before;
    before = wanted;
    wanted = spare;
    for (int at = 0; at < pixels.length; at++) {
      // The sign says whether it is at least half opaque.
      spare[at] = (pixels[at] | 0xff000000) & pixels[at] >> 31;
    }
    Changes changes = Changes.between(before, wanted, size);
    GifPatch last = pending;
    if (last == null) {
      changes.add(Region.all(size));
    } else if (changes.bounds().isEmpty() && canMerge(delayMillis)) {
      pendingMillis += delayMillis;
      return;
    } else {
      vanished(changes).ifPresent(area -> erase(last.erase(area), changes));
      flush();
    }
    pending = draw(changes);
    pendingMillis = delayMillis;
  }

  private boolean canMerge(int delayMillis) {
    return Math.min(pendingMillis, delayMillis) > LONGEST_IGNORED_MILLIS
        && (long) pendingMillis + delayMillis <= 10 * MAX_FIELD;
  }

  private Optional<Region> vanished(Changes changes) {
    Changes gone = new Changes(size.height());
    for (int y = 0; y < size.height(); y++) {
      for (int x = changes.start(y); x < changes.end(y); x++) {
        int at = y * size.width() + x;
        if (wanted[at] == 0 && shown[at] != 0) {
          gone.add(y, x, x + 1);
        }
      }
    }
    return gone.bounds();
  }

  private void erase(Region area, Changes changes) {
    for (int y = area.y(); y < area.y() + area.height(); y++) {
      for (int i = 0, at = y * size.width() + area.x(); i < area.width(); i++, at++) {
        // From here on, this holds the color that a still pixel must get back.
        before[at] = before[at] == wanted[at] ? shown[at] : 0;
        shown[at] = 0;
      }
    }
    changes.add(area);
  }

  private boolean needsDrawing(int at) {
    return wanted[at] != 0 && (shown[at] == 0 || wanted[at] != before[at]);
  }

  private boolean needsRestoring(int at) {
    return shown[at] == 0 && before[at] != 0;
  }

  private GifPatch draw(Changes changes) {
    Changes drawn = new Changes(size.height());
    ColorTable palette = paletteFor(samples(changes, drawn));
    // Some viewers size the canvas by the first frame.
    Region area =
        pending == null ? Region.all(size) : drawn.bounds().orElse(new Region(0, 0, 1, 1));
    GifPatch patch = new GifPatch(area, palette);
    Ditherer ditherer = new Ditherer(palette, wanted, size.width());
    for (int y = 0; y < area.height(); y++) {
      drawRow(patch, palette, ditherer, area, y);
      ditherer.nextRow();
    }
    return patch;
  }

  private void drawRow(GifPatch patch, ColorTable palette, Ditherer ditherer, Region area, int y) {
    int at = (area.y() + y) * size.width() + area.x();
    for (int x = 0; x < area.width(); x++, at++) {
      int old = shown[at];
      if (needsDrawing(at)) {
        int index =
            needsRestoring(at) ? palette.nearest(before[at]) : ditherer.index(at, area.x() + x);
        shown[at] = palette.color(index);
        patch.set(y * area.width() + x, index, shown[at] == old);
      } else if (old != 0) {
        int index = palette.nearest(old);
        if (palette.color(index) == old) {
          patch.set(y * area.width() + x, index, true);
        }
      }
    }
  }

  /** Some of the colors that are to be drawn. Notes in {@code drawn} where they all are. */
  private int[] samples(Changes changes, Changes drawn) {
    int count = 0;
    for (int y = 0; y < size.height(); y++) {
      for (int x = changes.start(y); x < changes.end(y); x++) {
        if (needsDrawing(y * size.width() + x)) {
          drawn.add(y, x, x + 1);
          count++;
        }
      }
    }
    int step = Math.max(1, Math.ceilDiv(count, MAX_SAMPLES));
    int[] samples = new int[count / step];
    int taken = 0;
    int seen = 0;
    int next = 0;
    for (int y = 0; y < size.height(); y++) {
      for (int x = drawn.start(y); x < drawn.end(y) && taken < samples.length; x++) {
        int at = y * size.width() + x;
        if (needsDrawing(at) && seen++ == next) {
          samples[taken++] = needsRestoring(at) ? before[at] : wanted[at];
          // Scattered, so that samples do not line up in columns.
          next = taken * step + ((taken * 0x9e3779b1) >>> 16) % step;
        }
      }
    }
    return samples;
  }

  private ColorTable paletteFor(int[] samples) {
    for (Fitted known : palettes) {
      if (known.suits(samples)) {
        return known.palette();
      }
    }
    ColorTable palette = PaletteFitter.fit(samples);
    if (palettes.size() > 1) {
      palettes.removeLast();
    }
    palettes.add(new Fitted(palette, palette.error(samples)));
    return palette;
  }

  private void flush() {
    if (pending != null) {
      pending.write(
          frames, GifWriter.hundredths(pendingMillis), palettes.getFirst().palette(), lzw);
    }
  }

  @Override
  public byte[] finish(int plays) {
    flush();
    ColorTable global = palettes.getFirst().palette();
    byte[] table = global.table();
    ByteBuffer file =
        ByteBuffer.allocate(13 + table.length + (plays == 1 ? 0 : 19) + frames.size() + 1)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("GIF89a".getBytes(ISO_8859_1));
    file.putShort((short) size.width()).putShort((short) size.height());
    file.put((byte) (0xf0 | global.bits() - 1)).put((byte) global.transparent()).put((byte) 0);
    file.put(table);
    if (plays != 1) {
      file.put(new byte[] {0x21, (byte) 0xff, 11}).put("NETSCAPE2.0\3\1".getBytes(ISO_8859_1));
      file.putShort((short) Math.clamp(plays - 1L, 0, MAX_FIELD)).put((byte) 0);
    }
    return file.put(frames.toByteArray()).put((byte) 0x3b).array();
  }
}
