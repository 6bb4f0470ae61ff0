package dev.tintype.imaging.vips;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.Allowance;
import dev.tintype.imaging.Encoding;
import dev.tintype.imaging.Engine;
import dev.tintype.imaging.Format;
import dev.tintype.imaging.Plan;
import dev.tintype.imaging.Region;
import dev.tintype.imaging.Rgba;
import dev.tintype.imaging.Size;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.Turn;
import java.awt.image.BufferedImage;
import java.io.IOException;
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
      Source direct =
          engine.probe(Files.write(folder.resolve(round + ".jpg"), jpeg), SourceType.JPEG);
      byte[] png = TestImages.png(TestImages.decode(jpeg));
      Source general =
          engine.probe(Files.write(folder.resolve(round + ".png"), png), SourceType.PNG);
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
    }
  }

  private static int wave(int position) {
    return (int) (128 + 100 * Math.sin(position / 40.0));
  }
}
