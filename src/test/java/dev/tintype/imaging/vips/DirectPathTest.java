package dev.tintype.imaging.vips;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.png.PlainPng;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The direct path against libvips' general one, which the same pixels take as a PNG. */
class DirectPathTest {
  private final Engine engine = InstalledVips.engine();

  @Test
  void render_anyRegionSizeAndTurn_matchesTheGeneralPath(@TempDir Path folder) throws IOException {
    assertThat(engine.version()).contains("TurboJPEG");
    Random random = new Random(7);
    for (int round = 0; round < 60; round++) {
      Size size = new Size(40 + random.nextInt(400), 40 + random.nextInt(400));
      byte[] jpeg =
          TestImages.jpeg(
              TestImages.paint(
                  size.width(),
                  size.height(),
                  (x, y) -> Rgba.of(x / 2, wave(x + 2 * y), y / 2, 255).argb()));
      ImageFile direct =
          engine.probe(Files.write(folder.resolve(round + ".jpg"), jpeg), InputType.JPEG);
      byte[] png = TestImages.png(TestImages.decode(jpeg));
      ImageFile general =
          engine.probe(Files.write(folder.resolve(round + ".png"), png), InputType.PNG);
      int x = random.nextInt(size.width() / 2);
      int y = random.nextInt(size.height() / 2);
      Region region = new Region(x, y, size.width() - x - random.nextInt(9), size.height() - y);
      Size scaled = region.size().scaled(round % 10 == 0 ? 1 : 0.15 + 0.85 * random.nextDouble());
      Turn turn = new Turn(round % 4, round % 8 > 3);
      Plan plan =
          new Plan(region, scaled, turn, Plan.Effects.NONE, turn.apply(scaled), Rgba.WHITE, false);

      BufferedImage expected = engine.pixels(general, plan, Allowance.UNLIMITED);
      for (Encoding encoding :
          List.of(Encoding.of(Format.PNG), new Encoding(Format.JPEG, 89, Rgba.WHITE))) {

        BufferedImage actual =
            TestImages.decode(engine.render(direct, plan, encoding, Allowance.UNLIMITED));
        assertThat(TestImages.difference(actual, expected))
            .as("%s as %s", plan, encoding)
            .isLessThan(4);
      }
      // WebP's own loss of color is as large as that, so both sides go through it.
      Encoding webp = new Encoding(Format.WEBP, 95, Rgba.WHITE);
      assertThat(
              TestImages.difference(
                  TestImages.decode(engine.render(direct, plan, webp, Allowance.UNLIMITED)),
                  TestImages.decode(engine.render(general, plan, webp, Allowance.UNLIMITED))))
          .as("%s as WebP", plan)
          .isLessThan(4);
    }
  }

  @Test
  void render_anyRegionOfAPlainPng_matchesLibvipsOwnFilter(@TempDir Path folder)
      throws IOException {
    Random random = new Random(11);
    for (int round = 0; round < 40; round++) {
      Size size = new Size(40 + random.nextInt(200), 40 + random.nextInt(200));
      BufferedImage picture =
          TestImages.paint(
              2 * size.width(),
              2 * size.height(),
              (x, y) -> Rgba.of(x / 2, wave(x + 2 * y), y / 2, 255).argb());
      Path original = Files.write(folder.resolve("original"), TestImages.jpeg(picture));
      Copy copy = new Copy(folder.resolve(round + ".png"), InputType.PNG, size);
      engine.reduce(engine.probe(original, InputType.JPEG), List.of(copy), Allowance.UNLIMITED);
      byte[] file = Files.readAllBytes(copy.file());
      assertThat(PlainPng.read(MemorySegment.ofArray(file), size, Arena.ofAuto())).isPresent();
      // Reaching the last pixel makes the filter read to the very end of the memory.
      int x = random.nextInt(size.width() / 2);
      int y = random.nextInt(size.height() / 2);
      Region region = new Region(x, y, size.width() - x, size.height() - y);
      Plan plan =
          Plan.resize(
              region, region.size().scaled(round % 4 == 0 ? 1 : 0.2 + 0.8 * random.nextDouble()));

      BufferedImage actual =
          TestImages.decode(
              engine.render(
                  engine.probe(copy.file(), InputType.PNG),
                  plan,
                  Encoding.of(Format.PNG),
                  Allowance.UNLIMITED));

      // With an alpha band, the same pixels are left to libvips.
      BufferedImage withAlpha =
          new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB);
      withAlpha.createGraphics().drawImage(TestImages.decode(file), 0, 0, null);
      Path general = Files.write(folder.resolve("general"), TestImages.png(withAlpha));
      BufferedImage expected =
          engine.pixels(engine.probe(general, InputType.PNG), plan, Allowance.UNLIMITED);
      assertThat(TestImages.difference(actual, expected))
          .as("%s", plan)
          .isLessThan(round % 4 == 0 ? 1e-9 : 2);
    }
  }

  private static int wave(int position) {
    return (int) (128 + 100 * Math.sin(position / 40.0));
  }
}
