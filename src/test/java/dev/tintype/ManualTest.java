package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The README and the pages under docs/, held against the real program. */
class ManualTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");
  private static final Pattern RUNNABLE = Pattern.compile("curl |\\./run (render|sign) ");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final Pattern OUTPUT = Pattern.compile("(?:-o|>) (\\S+\\.(?:png|jpg|webp))");

  static Stream<Path> pages() {
    return Stream.concat(
            Stream.of(Path.of("README.md")), TestFolders.files(Path.of("docs")).stream())
        .filter(file -> file.toString().endsWith(".md"))
        .sorted();
  }

  static Stream<Path> pagesWithExamples() {
    return pages().filter(page -> !examples(page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void examples_runAndMakeTheirImages(Path page, @TempDir Path folder) throws Exception {
    if (!examples(page).contains("$ADMIN")) {
      runExamples(page, folder, TestService.shared(), "");
      return;
    }
    try (TestOrigin backend = new TestOrigin();
        TestService service = TestService.start(TestSpace.SETTING)) {
      runExamples(
          page,
          folder,
          service,
          "ADMIN=%s; BACKEND=%s\n".formatted(TestSpace.ADMIN, backend.url("")));
    }
  }

  private static void runExamples(Path page, Path folder, TestService service, String variables)
      throws Exception {
    byte[] photo = TestImages.jpeg(TestImages.quadrants(1200, 800));
    Files.write(folder.resolve("photo.jpg"), photo);
    Files.writeString(folder.resolve("manifest.xml"), "<item/>".repeat(200));
    String program =
        ServiceProcess.command().stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(folder.resolve("run"), "#!/bin/sh\nexec " + program + " \"$@\"\n");
    String script =
        """
        cd "$1"; chmod +x run; id=$2; KEY=any
        curl() { command curl --fail-with-body -sS "$@"; }
        """
            + variables
            + examples(page).replace("localhost:8080", "127.0.0.1:" + service.port());
    String id =
        service.post("/v1/images", photo, TestSpace.bearer(TestSpace.ADMIN)).json().getString("id");

    Commands.run("bash", "-euo", "pipefail", "-c", script, "example", folder.toString(), id);

    for (Matcher output = OUTPUT.matcher(script); output.find(); ) {
      BufferedImage image = TestImages.decode(Files.readAllBytes(folder.resolve(output.group(1))));
      assertThat(TestImages.brightness(image)).as(output.group(1)).isStrictlyBetween(0.0, 255.0);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void links_leadSomewhere_andEveryPageIsListed(Path page) {
    for (Matcher link = LINK.matcher(read(page)); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
    if (page.startsWith("docs")) {
      assertThat(read(Path.of("README.md"))).contains("(" + page + ")");
    }
  }

  @Test
  void picture_canBeMadeAgain(@TempDir Path folder) throws Exception {
    for (String name : List.of("make.sh", "landscape.svg")) {
      Files.copy(Path.of("docs/picture", name), folder.resolve(name));
    }
    Commands.run("bash", folder.resolve("make.sh").toString(), TestService.shared().url(""));

    BufferedImage shown = ImageIO.read(new File("docs/picture/made-by-tintype.png"));
    assertThat(
            TestImages.difference(
                ImageIO.read(folder.resolve("made-by-tintype.png").toFile()), shown))
        .isLessThan(2);
  }

  private static String examples(Path page) {
    return SHELL_BLOCK
        .matcher(read(page))
        .results()
        .map(block -> block.group(1))
        .filter(block -> RUNNABLE.matcher(block).find())
        .collect(Collectors.joining("\n"));
  }

  private static Stream<String> anchors(Path page) {
    return read(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'));
  }

  private static String read(Path page) {
    try {
      return Files.readString(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
