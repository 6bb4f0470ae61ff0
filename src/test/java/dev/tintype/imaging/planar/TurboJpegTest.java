package dev.tintype.imaging.planar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

class TurboJpegTest {
  /** The standard tables alone take 432 bytes, and those fitted to a flat picture about 90. */
  @Test
  void encode_fitsItsHuffmanTables() {
    Size size = new Size(16, 16);
    try (Arena arena = Arena.ofConfined();
        TurboJpeg codec = new TurboJpeg(arena)) {
      for (ChromaSampling chroma : ChromaSampling.values()) {
        YCbCrPlanes black = codec.fromRgb(arena.allocate(size.pixels() * 3), size, chroma);

        assertThat(codec.encode(black, 80).length).as("%s", chroma).isBetween(200, 400);
      }
    }
  }
}
