package dev.tintype.imaging;

import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An engine under test, and short ways to put files through it. */
public interface EngineFixture {
  Engine subject();

  /** A new path in the test's own folder. */
  Path newFile();

  default ImageFile probe(byte[] file, InputType type) {
    try {
      return subject().probe(Files.write(newFile(), file), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  default ImageFile lossless(BufferedImage image) {
    return probe(TestImages.png(image), InputType.PNG);
  }

  default Plan resized(ImageFile source, int width, int height) {
    return Plan.resize(Region.all(source.size()), new Size(width, height));
  }

  default Plan whole(ImageFile source) {
    return Plan.resize(Region.all(source.size()), source.size());
  }

  default BufferedImage pixels(ImageFile source, Plan plan) {
    return subject().pixels(source, plan, Allowance.UNLIMITED);
  }

  default BufferedImage pixels(byte[] file, InputType type) {
    ImageFile source = probe(file, type);
    return pixels(source, whole(source));
  }

  default byte[] render(ImageFile source, Plan plan, Format format) {
    return subject().render(source, plan, Encoding.of(format), Allowance.UNLIMITED);
  }
}
