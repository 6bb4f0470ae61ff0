package dev.tintype.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.ServiceProcess;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real program, in a folder of its own. */
class CommandLineTest {
  private record Run(int status, byte[] out, String err) {}

  @TempDir private Path folder;

  @Test
  void helpAndVersion_areAnswered_andMisuseIsStatusTwo() throws Exception {
    assertThat(new String(run("--help").out(), UTF_8)).contains("serve", "render");
    assertThat(new String(run("--version").out(), UTF_8)).startsWith("tintype ");
    assertThat(run("render").status()).isEqualTo(2);
  }

  @Test
  void render_givesWhatTheServiceGives_inTheExtensionsFormat() throws Exception {
    String avatar = "/v1/avatar?name=Jo+Park&colr=red";
    Run toFile = run("render", avatar + "&format=png", "-o", "jo.JPG");

    assertThat(toFile.status()).isZero();
    assertThat(toFile.err()).isEqualTo("tintype: ignored colr\n");
    assertThat(folder.resolve("jo.JPG"))
        .hasBinaryContent(TestService.shared().get(avatar + "&format=jpeg").bytes());
    assertThat(run("render", "https://example.org" + avatar).out())
        .isEqualTo(TestService.shared().get(avatar).bytes());
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void render_input_resizesAndNeverReplacesTheOriginal() throws Exception {
    byte[] photo = TestImages.jpeg(TestImages.quadrants(800, 600));
    Files.write(folder.resolve("photo.jpg"), photo);

    assertThat(run("render", "--input", "photo.jpg", "w=400", "-o", "small.webp").status())
        .isZero();
    byte[] small = Files.readAllBytes(folder.resolve("small.webp"));
    assertThat(new String(small, 8, 4, ISO_8859_1)).isEqualTo("WEBP");
    assertThat(TestImages.size(TestImages.decode(small))).isEqualTo(new Size(400, 300));
    TestImages.assertQuadrants(TestImages.decode(small), 30);
    assertThat(run("render", "--input", "photo.jpg", "w=9", "-o", "./photo.jpg").status())
        .isEqualTo(2);
    assertThat(folder.resolve("photo.jpg")).hasBinaryContent(photo);
    assertThat(run("render", "--input", "none.jpg").err())
        .isEqualTo("tintype: none.jpg: no such file or folder\n");
  }

  @Test
  void batch_goesOnPastBadLines_andNeverOverwrites() throws Exception {
    Files.createDirectory(folder.resolve("out"));
    Files.writeString(folder.resolve("out/Sale.png"), "mine");
    Files.writeString(
        folder.resolve("list.txt"),
        String.join(
            "\r\n",
            "/v1/text?text=Sale",
            "",
            "/v1/text?w=0",
            "# a remark",
            "\"/v1/text?text=../../x y&bg=1,2,3&format=jpg\"",
            "/v1/nothing",
            "/v1/text?text=Sale&w=50"),
        StandardCharsets.UTF_16);

    Run batch = run("render", "--batch", "list.txt", "--dir", "out");

    assertThat(batch.status()).isEqualTo(1);
    assertThat(batch.err())
        .contains("line 3: w must be", "line 6: \"/v1/nothing\" is not", "3 done, 2 failed");
    assertThat(new String(batch.out(), UTF_8).lines())
        .containsExactly("out/Sale_2.png", "out/x_y.jpg", "out/Sale_3.png");
    assertThat(folder.resolve("out/Sale.png")).hasContent("mine");
    assertThat(TestImages.decode(Files.readAllBytes(folder.resolve("out/Sale_3.png"))).getWidth())
        .isEqualTo(50);
  }

  @Test
  void batch_ofData_namesBarcodesByIt_andNumbersMacroSymbols() throws Exception {
    String request = "/v1/barcode/pdf417?columns=3&macro_rows=12";
    String longer = "x".repeat(50);
    Files.writeString(folder.resolve("list.txt"), "12345678\n" + longer + "\n");

    assertThat(run("render", request, "--batch", "list.txt").status()).isZero();

    TestService service = TestService.shared();
    assertThat(folder.resolve("12345678-000.png"))
        .hasBinaryContent(service.get(request + "&data=12345678&segment=0").expect(200).bytes());
    assertThat(folder.resolve(longer + "-001.png"))
        .hasBinaryContent(service.get(request + "&segment=1&data=" + longer).expect(200).bytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void list_inAnyUnicodeForm_readsTheSame(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] file = (mark + "/a?b=Zoë 王\r\n\r/c").getBytes(charset);
      ListRows rows = new ListRows(TextFiles.open(new ByteArrayInputStream(file)));
      assertThat(rows.next()).contains(new ListRows.Row(1, "/a?b=Zoë 王", ""));
      assertThat(rows.next()).contains(new ListRows.Row(3, "/c", ""));
      assertThat(rows.next()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"12345678, 12345678", "-rf /*, rf", "..., image", "Zoë 王, Zoë_王", "NUL, NUL_"})
  void defaultName_isSafe(String data, String name) {
    assertThat(FileNames.safe(data)).isEqualTo(name);
  }

  private Run run(String... arguments) throws Exception {
    Path streams = TestFolders.create();
    Process process =
        new ProcessBuilder(
                Stream.concat(ServiceProcess.command().stream(), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectOutput(streams.resolve("out").toFile())
            .redirectError(streams.resolve("err").toFile())
            .start();
    try {
      assertThat(process.waitFor(Duration.ofMinutes(1))).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(
        process.exitValue(),
        Files.readAllBytes(streams.resolve("out")),
        Files.readString(streams.resolve("err")));
  }
}
