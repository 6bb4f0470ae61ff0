package dev.tintype.imaging.imageio;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.PageNumbers;
import dev.tintype.platform.work.Allowance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Reads a later page of a TIFF file, as a copy of the file whose header points to that page. */
public final class TiffPages {
  private static final int BIG_TIFF = 43;

  private TiffPages() {}

  public static ImageFile measure(Path file, int page, Allowance allowance) {
    long length = file.toFile().length();
    allowance.reserveHeap(length, length);
    ByteBuffer bytes = read(file);
    FileLayout layout = layout(bytes, page);
    Turn turn = layout.orientation();
    return new ImageFile(
            file,
            InputType.TIFF,
            turn.apply(
                TiffDirectory.withSquarePixels(MemorySegment.ofBuffer(bytes), layout.canvas())),
            turn,
            1,
            layout.hasAlpha(),
            layout.decodeMemory() + 2 * length)
        .onPage(page);
  }

  public static Frames open(ImageFile input) {
    ByteBuffer bytes = read(input.file());
    return new FrameCompositor(bytes, InputType.TIFF, layout(bytes, input.page()));
  }

  private static ByteBuffer read(Path file) {
    try {
      return ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes the page the first in these bytes. */
  private static FileLayout layout(ByteBuffer bytes, int page) {
    try {
      pointTo(
          page,
          bytes
              .duplicate()
              .order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
      return TiffFile.layout(bytes);
    } catch (RuntimeException e) {
      throw DecodeFailures.of(bytes, InputType.TIFF, e);
    }
  }

  private static void pointTo(int page, ByteBuffer file) {
    boolean big = file.getShort(2) == BIG_TIFF;
    Set<Integer> seen = new HashSet<>();
    int at = Math.toIntExact(big ? file.getLong(8) : file.getInt(4));
    for (int pages = 1; pages < page; pages++) {
      seen.add(at);
      long link = big ? at + 8 + 20 * file.getLong(at) : at + 2 + 12L * file.getChar(at);
      at =
          Math.toIntExact(
              big ? file.getLong(Math.toIntExact(link)) : file.getInt(Math.toIntExact(link)));
      if (at == 0 || seen.contains(at)) {
        PageNumbers.check(page, pages);
      }
    }
    if (big) {
      file.putLong(8, at);
    } else {
      file.putInt(4, at);
    }
  }
}
