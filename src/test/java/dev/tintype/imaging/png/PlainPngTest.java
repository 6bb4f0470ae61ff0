package dev.tintype.imaging.png;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.vips.InstalledVips;
import dev.tintype.platform.work.Allowance;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainPngTest {
  private static final Size SIZE = new Size(61, 40);
  private static final Region PART = new Region(7, 5, 30, 20);

  private final Arena arena = Arena.ofAuto();

  @Test
  void read_aReducedCopy_givesItsPixels_andDeclinesEveryDamagedForm(@TempDir Path folder)
      throws IOException {
    Engine engine = InstalledVips.engine();
    Path original =
        Files.write(folder.resolve("original"), TestImages.png(TestImages.noise(122, 80, 1)));
    Copy copy = new Copy(folder.resolve("copy"), InputType.PNG, SIZE);
    engine.reduce(engine.probe(original, InputType.PNG), List.of(copy), Allowance.UNLIMITED);
    byte[] file = Files.readAllBytes(copy.file());

    byte[] part = PlainPng.write(read(file).orElseThrow(), PART.size());
    assertThat(
            TestImages.difference(
                TestImages.decode(part), TestImages.decode(file).getSubimage(7, 5, 30, 20)))
        .isZero();
    // The last 16 bytes are a chunk's checksum and the end mark, which hold no pixels.
    for (int at = 0; at < file.length - 16; at += 7) {
      assertThat(read(Arrays.copyOf(file, at))).as("cut at %d", at).isEmpty();
      byte[] spoilt = file.clone();
      spoilt[at] ^= 0x55;
      read(spoilt)
          .ifPresent(pixels -> assertThat(PlainPng.write(pixels, PART.size())).isEqualTo(part));
    }
  }

  @Test
  void read_moreOrFewerRowsThanTheHeaderSays_declines() {
    int row = 1 + 3 * SIZE.width();
    for (int extra : new int[] {-row, -1, 0, 1, row}) {
      byte[] file =
          new PngWriter(SIZE, PngWriter.TRUE_COLOR).finish(new byte[row * SIZE.height() + extra]);
      assertThat(read(file).isPresent()).as("%d bytes extra", extra).isEqualTo(extra == 0);
    }
  }

  private Optional<MemorySegment> read(byte[] file) {
    return PlainPng.read(MemorySegment.ofArray(file), SIZE, arena)
        .map(pixels -> pixels.crop(PART).reduce(PART.size(), arena));
  }
}
