package dev.tintype.imaging.imageio;

import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.quadrants;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.Encoding;
import dev.tintype.imaging.Format;
import dev.tintype.imaging.Size;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;
import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImageIoCodecsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP"})
  void open_stillImage_givesItsPixels(SourceType type) throws IOException {
    Source source = probe(TestImages.write(quadrants(64, 48), type.name()), type);

    assertThat(source.size()).isEqualTo(new Size(64, 48));
    assertThat(source.decodeMemory()).isGreaterThan(64 * 48 * 4);
    assertQuadrants(first(source), 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF"})
  void encode_quadrants_readBack(Format format) {
    assertQuadrants(
        TestImages.decode(ImageIoCodecs.encode(quadrants(64, 48), Encoding.of(format))), 4);
  }

  private Source probe(byte[] file, SourceType type) throws IOException {
    return ImageIoCodecs.probe(Files.write(Files.createTempFile(folder, "", ""), file), type);
  }

  private static BufferedImage first(Source source) {
    try (Frames frames = ImageIoCodecs.open(source)) {
      return frames.next().image();
    }
  }
}
