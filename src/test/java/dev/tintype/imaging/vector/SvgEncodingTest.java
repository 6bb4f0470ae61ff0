package dev.tintype.imaging.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.imageio.Frames;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SvgEncodingTest {
  private static final String SQUARE =
      "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'><title>é</title>"
          + "<rect width='4' height='4' fill='red'/></svg>";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false,",
    "UTF-8, true,",
    "UTF-8, true, utf-8",
    "UTF-16LE, true,",
    "UTF-16BE, true, UTF-16",
    "UTF-16LE, false, UTF-16",
    "ISO-8859-1, false, ISO-8859-1",
    "windows-1252, false, windows-1252"
  })
  void file_inItsStatedEncoding_isDrawn(String charset, boolean marked, String declared)
      throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + (declared == null ? "" : "<?xml version='1.0' encoding='" + declared + "'?>")
            + SQUARE;
    assertThat(draw(text.getBytes(Charset.forName(charset))).getRGB(2, 2)).isEqualTo(0xffff0000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<?xml version='1.0' encoding='US-ASCII'?>",
        "<?xml version='1.0' encoding='none'?>"
      })
  void file_inAnotherEncoding_isRefusedWithoutAWordOnStandardError(String declaration) {
    PrintStream usual = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said));
    try {
      assertThatThrownBy(() -> draw((declaration + SQUARE).getBytes(ISO_8859_1)))
          .isInstanceOf(Problem.class);
    } finally {
      System.setErr(usual);
    }
    assertThat(said.toString(ISO_8859_1)).doesNotContain("Fatal Error");
  }

  private BufferedImage draw(byte[] svg) throws IOException {
    Path file = Files.write(folder.resolve("file"), svg);
    try (Frames frames = Vectors.open(Vectors.measure(file, InputType.SVG, 1))) {
      return frames.next().image();
    }
  }
}
