package dev.tintype.imaging.imageio;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The blocks of a GIF file. Each frame becomes a small GIF file of its own. */
final class GifFile {
  private static final int EXTENSION = 0x21;
  private static final int IMAGE = 0x2c;
  private static final int TRAILER = 0x3b;
  private static final int CONTROL = 0xf9;
  private static final int CONTROL_SIZE = 8;
  private static final int APPLICATION = 0xff;
  private static final int INTERLACED = 0x40;
  private static final int FULL_PALETTE = 3 * 256;
  private static final int NONE = -1;

  private final ByteBuffer file;
  private final int headerSize;
  private final List<GifPlayer.Stored> stored = new ArrayList<>();

  GifFile(ByteBuffer bytes) {
    DecodeFailures.require(ByteBuffers.startsWith(bytes, "GIF8"), "no signature");
    file = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    headerSize = 13 + paletteSize(10);
  }

  static FileLayout layout(ByteBuffer file) {
    return new GifFile(file).layout();
  }

  FileLayout layout() {
    List<CodedFrame> parts = new ArrayList<>();
    int plays = 1;
    int control = NONE;
    int at = headerSize;
    // Some writers leave the trailer out, so a file may end after any whole frame.
    while ((at < file.limit() || control != NONE) && ByteBuffers.u8(file, at) != TRAILER) {
      int start = at;
      if (ByteBuffers.u8(file, start) == IMAGE) {
        at = skipBlocks(start + 11 + paletteSize(start + 9));
        FileLayout.addFrame(parts, frame(control, start, at));
        stored.add(storedFrame(control, start, at));
        control = NONE;
      } else if (ByteBuffers.u8(file, start) == EXTENSION) {
        at = skipBlocks(start + 2);
        if (ByteBuffers.u8(file, start + 1) == CONTROL && at - start == CONTROL_SIZE) {
          control = start;
        } else if (isLoop(start, at)) {
          // The file counts repeats after the first showing.
          int repeats = ByteBuffers.u16(file, start + 16);
          plays = repeats == 0 ? 0 : repeats + 1;
        }
      } else {
        DecodeFailures.require(
            ByteBuffers.u8(file, start) == 0 || control == NONE, "unknown block");
        at = ByteBuffers.u8(file, start) == 0 ? at + 1 : file.limit();
      }
    }
    // Browsers enlarge a screen that is too small for the first frame, and clip later ones.
    Region first = parts.getFirst().area();
    Size canvas =
        new Size(
            Math.max(ByteBuffers.u16(file, 6), first.x() + first.width()),
            Math.max(ByteBuffers.u16(file, 8), first.y() + first.height()));
    return new FileLayout(canvas, Turn.NONE, FileLayout.NO_PROFILE, plays, parts);
  }

  /** The bytes of the frames that {@link #layout()} found. */
  List<GifPlayer.Stored> stored() {
    return stored;
  }

  private GifPlayer.Stored storedFrame(int control, int start, int end) {
    int localSize = paletteSize(start + 9);
    int pixels = start + 10 + localSize;
    boolean hasTransparent = control != NONE && (file.get(control + 3) & 1) != 0;
    return new GifPlayer.Stored(
        localSize > 0 ? file.slice(start + 10, localSize) : file.slice(13, headerSize - 13),
        localSize > 0,
        hasTransparent ? ByteBuffers.u8(file, control + 6) : NONE,
        (file.get(start + 9) & INTERLACED) != 0,
        file.slice(pixels, end - pixels));
  }

  private boolean isLoop(int start, int end) {
    return ByteBuffers.u8(file, start + 1) == APPLICATION
        && end - start >= 19
        && Set.of("NETSCAPE2.0", "ANIMEXTS1.0").contains(ByteBuffers.text(file, start + 3, 11))
        && ByteBuffers.u8(file, start + 15) == 1;
  }

  private CodedFrame frame(int control, int start, int end) {
    int flags = control == NONE ? 0 : ByteBuffers.u8(file, control + 3);
    return new CodedFrame(
        new Region(
            ByteBuffers.u16(file, start + 1),
            ByteBuffers.u16(file, start + 3),
            ByteBuffers.u16(file, start + 5),
            ByteBuffers.u16(file, start + 7)),
        (flags & 1) != 0,
        2,
        control == NONE ? 0 : 10 * ByteBuffers.u16(file, control + 4),
        true,
        switch (flags >> 2 & 7) {
          case 2 -> CodedFrame.Disposal.CLEAR;
          case 3, 4 -> CodedFrame.Disposal.RESTORE;
          default -> CodedFrame.Disposal.KEEP;
        },
        reader -> {
          BufferedImage image = reader.image(bare(control, start, end));
          return (file.get(start + 9) & INTERLACED) == 0 ? image : deinterlaced(image);
        });
  }

  /** Done here, because the reader misplaces the rows of a frame under five pixels high. */
  private static BufferedImage deinterlaced(BufferedImage image) {
    WritableRaster rows = image.getRaster().createCompatibleWritableRaster();
    int stored = 0;
    for (int pass = 0; pass < 4; pass++) {
      int step = pass == 0 ? 8 : 16 >> pass;
      for (int y = pass == 0 ? 0 : step / 2; y < image.getHeight(); y += step) {
        Object row = image.getRaster().getDataElements(0, stored++, image.getWidth(), 1, null);
        rows.setDataElements(0, y, image.getWidth(), 1, row);
      }
    }
    return new BufferedImage(image.getColorModel(), rows, false, null);
  }

  /** The palette is filled up, because the reader moves a transparent index that lies beyond it. */
  private ByteBuffer bare(int control, int start, int end) {
    int localSize = paletteSize(start + 9);
    int pixels = start + 10 + localSize;
    ByteBuffer bare = ByteBuffer.allocate(13 + FULL_PALETTE + CONTROL_SIZE + end - start + 1);
    bare.put(file.slice(0, 10)).put(new byte[] {(byte) 0xf7, 0, 0});
    bare.put(localSize > 0 ? file.slice(start + 10, localSize) : file.slice(13, headerSize - 13));
    bare.position(13 + FULL_PALETTE);
    if (control != NONE) {
      bare.put(file.slice(control, CONTROL_SIZE));
    }
    bare.put(file.slice(start, 9)).put((byte) 0);
    return bare.put(file.slice(pixels, end - pixels)).put((byte) TRAILER).flip();
  }

  private int paletteSize(int flagsAt) {
    int flags = ByteBuffers.u8(file, flagsAt);
    return (flags & 0x80) == 0 ? 0 : 3 * (2 << (flags & 7));
  }

  private int skipBlocks(int start) {
    int at = start;
    while (ByteBuffers.u8(file, at) != 0) {
      at += 1 + ByteBuffers.u8(file, at);
    }
    return at + 1;
  }
}
