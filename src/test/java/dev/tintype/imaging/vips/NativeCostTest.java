package dev.tintype.imaging.vips;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.StatedNeeds;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCostTest {
  private final Engine engine = InstalledVips.engine();
  @TempDir private Path folder;

  @Test
  void render_thumbnailOfAReducedCopy_isQuick() throws IOException {
    ImageFile copy = source(InputType.JPEG, new Size(1512, 2016), false, 1_000_000);

    assertThat(needs(copy, new Size(600, 800), Format.JPEG).time())
        .isLessThan(Duration.ofMillis(50));
  }

  @Test
  void render_largePhotoAsGif_isCostlyButNotRefused() throws IOException {
    ImageFile photo = source(InputType.JPEG, new Size(6000, 4000), false, 4_000_000);

    assertThat(needs(photo, new Size(4000, 2667), Format.GIF).time())
        .isBetween(Duration.ofSeconds(1), Duration.ofSeconds(20));
  }

  @Test
  void render_webpWithAlpha_reservesForItsLosslessPlane() throws IOException {
    Size size = new Size(1632, 1226);

    // The measured peak where the alpha is as detailed as a photograph.
    assertThat(needs(source(InputType.PNG, size, true, 1), size, Format.WEBP).memory())
        .isGreaterThan(95L << 20);
  }

  private ImageFile source(InputType type, Size size, boolean alpha, int bytes) throws IOException {
    Path file = Files.write(folder.resolve("unread"), new byte[bytes]);
    return new ImageFile(file, type, size, Turn.NONE, 1, alpha, 0);
  }

  private StatedNeeds needs(ImageFile source, Size size, Format format) {
    Plan plan = Plan.resize(Region.all(source.size()), size);
    return StatedNeeds.of(allowance -> engine.render(source, plan, Encoding.of(format), allowance));
  }
}
