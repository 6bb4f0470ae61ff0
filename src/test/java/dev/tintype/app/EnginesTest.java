package dev.tintype.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.foreign.NativeCalls;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.vips.InstalledVips;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
  @TempDir private Path folder;

  @AfterEach
  void spillToTheSystemsFolder() {
    NativeCalls.setEnvironment("TMPDIR", System.getProperty("java.io.tmpdir"));
  }

  /** The taller one is decoded in a child process. */
  @ParameterizedTest
  @ValueSource(ints = {6000, 7500})
  void spillTo_largeWebp_isDecodedThereAndLeavesNothing(int height) throws IOException {
    Engine engine = InstalledVips.engine();
    byte[] webp = TestFiles.webp(new Size(6500, height), TestImages.RED);
    ImageFile source = engine.probe(Files.write(folder.resolve("large"), webp), InputType.WEBP);
    Path spill = folder.resolve("tmp");
    Engines.spillTo(spill);
    // libvips unlinks its file at once, so only the folder's time shows that it was there.
    FileTime before = FileTime.fromMillis(0);
    Files.setLastModifiedTime(spill, before);

    BufferedImage corner =
        engine.pixels(
            source, Plan.resize(new Region(0, 0, 8, 8), new Size(8, 8)), Allowance.UNLIMITED);

    TestImages.assertColor(corner, 4, 4, TestImages.RED, 0);
    assertThat(Files.getLastModifiedTime(spill)).isGreaterThan(before);
    assertThat(spill).isEmptyDirectory();
  }
}
