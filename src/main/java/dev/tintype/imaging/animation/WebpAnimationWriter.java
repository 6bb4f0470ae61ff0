package dev.tintype.imaging.animation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * Writes each frame as a patch over the last. Still parts of a patch are transparent, so that they
 * are not coded again with other losses, which would show as flicker.
 */
public final class WebpAnimationWriter implements AnimationWriter {
  private static final int BLOCK = 8;
  private static final int MAX_DELAY = 0xffffff;
  private static final int RIFF_HEADER = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int FRAME_HEADER = 16;
  private static final int ANIMATED = 0x02;
  private static final int HAS_XMP = 0x04;
  private static final int HAS_ALPHA = 0x10;
  private static final int NO_BLENDING = 0x02;

  /** Makes a still WebP file of ARGB pixels. */
  public interface StillEncoder {
    byte[] encode(int[] pixels, Size size);
  }

  private final Size size;
  private final StillEncoder encoder;
  private final String xmp;

  /** A change in a channel that the encoder's own losses would hide. */
  private final int tolerance;

  /** Each pixel as it was last given to the encoder. */
  private final int[] sent;

  private final ByteArrayOutputStream frames = new ByteArrayOutputStream();
  private byte[] pending = new byte[0];
  private int pendingMillis;
  private boolean translucent;

  public WebpAnimationWriter(Size size, Encoding encoding, StillEncoder encoder) {
    this.size = size;
    this.encoder = encoder;
    xmp = encoding.options().xmp();
    tolerance = encoding.options().lossless() ? 0 : Math.min(8, (100 - encoding.quality()) / 5);
    sent = new int[Math.toIntExact(size.pixels())];
  }

  @Override
  public void add(int[] pixels, int delayMillis) {
    int millis = delayMillis <= LONGEST_IGNORED_MILLIS ? 100 : Math.min(delayMillis, MAX_DELAY);
    Optional<Region> changed =
        pending.length == 0 ? Optional.of(Region.all(size)) : changedArea(pixels);
    if (changed.isEmpty() && pendingMillis + millis <= MAX_DELAY) {
      pendingMillis += millis;
      return;
    }
    Region area = changed.orElse(new Region(0, 0, 1, 1));
    // A frame can only start at an even offset.
    int left = area.x() & ~1;
    int top = area.y() & ~1;
    byte[] frame =
        frame(
            pixels,
            new Region(left, top, area.x() + area.width() - left, area.y() + area.height() - top));
    flush();
    pending = frame;
    pendingMillis = millis;
  }

  private Optional<Region> changedArea(int[] pixels) {
    Changes changes = Changes.between(sent, pixels, size);
    Changes visible = new Changes(size.height());
    for (int y = 0; y < size.height(); y++) {
      int row = y * size.width();
      int start = changes.start(y);
      int end = changes.end(y);
      while (start < end && !differs(pixels[row + start], sent[row + start])) {
        start++;
      }
      while (start < end && !differs(pixels[row + end - 1], sent[row + end - 1])) {
        end--;
      }
      if (start < end) {
        visible.add(y, start, end);
      }
    }
    return visible.bounds();
  }

  private boolean differs(int a, int b) {
    if (a == b || (a | b) >>> 24 == 0) {
      return false;
    }
    return (a ^ b) >>> 24 != 0
        || Math.abs((a >> 16 & 0xff) - (b >> 16 & 0xff)) > tolerance
        || Math.abs((a >> 8 & 0xff) - (b >> 8 & 0xff)) > tolerance
        || Math.abs((a & 0xff) - (b & 0xff)) > tolerance;
  }

  private byte[] frame(int[] pixels, Region area) {
    boolean blends = pending.length > 0 && canBlend(pixels, area);
    int[] patch = new int[area.width() * area.height()];
    for (int y = 0; y < area.height(); y += BLOCK) {
      for (int x = 0; x < area.width(); x += BLOCK) {
        int width = Math.min(BLOCK, area.width() - x);
        int height = Math.min(BLOCK, area.height() - y);
        int corner = (area.y() + y) * size.width() + area.x() + x;
        if (blends && !blockDiffers(pixels, corner, width, height)) {
          hide(pixels, corner, new Region(x, y, width, height), patch, area.width());
          continue;
        }
        for (int row = 0; row < height; row++) {
          for (int i = 0, at = corner + row * size.width(); i < width; i++, at++) {
            boolean opaque = pixels[at] >>> 24 == 255;
            // A translucent pixel that was laid over itself would thicken.
            if (opaque || !blends || sent[at] >>> 24 == 0) {
              patch[(y + row) * area.width() + x + i] = pixels[at];
              sent[at] = pixels[at];
            }
            translucent |= !opaque;
          }
        }
      }
    }
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes(triples(area.x() / 2, area.y() / 2, area.width() - 1, area.height() - 1, 0));
    frame.write(blends ? 0 : NO_BLENDING);
    copyPixelChunks(encoder.encode(patch, area.size()), frame);
    return frame.toByteArray();
  }

  /** Fills a block with its mean color, unseen, since the codec smears it into its neighbours. */
  private void hide(int[] pixels, int corner, Region block, int[] patch, int patchWidth) {
    int redAndBlue = 0;
    int green = 0;
    for (int row = 0; row < block.height(); row++) {
      for (int i = 0, at = corner + row * size.width(); i < block.width(); i++, at++) {
        redAndBlue += pixels[at] & 0xff00ff;
        green += pixels[at] >> 8 & 0xff;
      }
    }
    int count = block.width() * block.height();
    int mean =
        ((redAndBlue >> 16) / count) << 16 | (green / count) << 8 | (redAndBlue & 0xffff) / count;
    for (int y = block.y(); y < block.y() + block.height(); y++) {
      int at = y * patchWidth + block.x();
      Arrays.fill(patch, at, at + block.width(), mean);
    }
  }

  private boolean canBlend(int[] pixels, Region area) {
    for (int y = area.y(); y < area.y() + area.height(); y++) {
      for (int i = 0, at = y * size.width() + area.x(); i < area.width(); i++, at++) {
        if (pixels[at] >>> 24 != 255 && sent[at] >>> 24 != 0 && differs(pixels[at], sent[at])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean blockDiffers(int[] pixels, int corner, int width, int height) {
    for (int row = 0; row < height; row++) {
      for (int i = 0, at = corner + row * size.width(); i < width; i++, at++) {
        if (differs(pixels[at], sent[at])) {
          return true;
        }
      }
    }
    return false;
  }

  private static void copyPixelChunks(byte[] still, ByteArrayOutputStream frame) {
    ByteBuffer chunks = ByteBuffer.wrap(still).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = RIFF_HEADER; at < still.length; ) {
      int length = CHUNK_HEADER + (chunks.getInt(at + 4) + 1 & ~1);
      if (Set.of("ALPH", "VP8 ", "VP8L").contains(new String(still, at, 4, ISO_8859_1))) {
        frame.write(still, at, length);
      }
      at += length;
    }
  }

  private void flush() {
    if (pending.length > 0) {
      System.arraycopy(triples(pendingMillis), 0, pending, FRAME_HEADER - 4, 3);
      frames.writeBytes(chunk("ANMF", pending));
    }
  }

  @Override
  public byte[] finish(int plays) {
    flush();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes("WEBP".getBytes(ISO_8859_1));
    int flags = ANIMATED | (translucent ? HAS_ALPHA : 0) | (xmp.isEmpty() ? 0 : HAS_XMP);
    byte[] canvas = triples(size.width() - 1, size.height() - 1);
    body.writeBytes(chunk("VP8X", little(10).putInt(flags).put(canvas).array()));
    short loops = (short) Math.min(plays, 0xffff);
    body.writeBytes(chunk("ANIM", little(6).putInt(translucent ? 0 : -1).putShort(loops).array()));
    body.writeBytes(frames.toByteArray());
    if (!xmp.isEmpty()) {
      body.writeBytes(chunk("XMP ", xmp.getBytes(UTF_8)));
    }
    return chunk("RIFF", body.toByteArray());
  }

  private static byte[] chunk(String name, byte[] content) {
    return little(CHUNK_HEADER + (content.length + 1 & ~1))
        .put(name.getBytes(ISO_8859_1))
        .putInt(content.length)
        .put(content)
        .array();
  }

  private static byte[] triples(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(3 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int value : values) {
      bytes.putShort((short) value).put((byte) (value >> 16));
    }
    return bytes.array();
  }

  private static ByteBuffer little(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
