package dev.tintype.api.routes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Commands;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.portable.PortableEngine;
import dev.tintype.platform.work.Allowance;
import io.vertx.core.json.JsonObject;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Uploads and renders every image below {@code SAMPLE_IMAGES}, and draws a contact sheet. */
@EnabledIfEnvironmentVariable(named = "SAMPLE_IMAGES", matches = ".+")
class SampleImagesTest {
  private static final int CELL = 120;
  private static final int COLUMNS = 16;
  private static final List<BufferedImage> THUMBNAILS = new ArrayList<>();

  private final TestService service = TestService.shared();

  static Stream<Path> samples() {
    return TestFolders.files(Path.of(System.getenv("SAMPLE_IMAGES"))).stream()
        .filter(
            file -> file.toString().matches("(?i).*\\.(jpe?g|png|gif|webp|avif|heic|tiff?|bmp)"))
        // The libvips command that makes the references misreads these too.
        .filter(file -> !file.getParent().endsWith("hard"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void sample_isKeptWholeAndRendersLikeItsReference(Path file) throws Exception {
    byte[] bytes = Files.readAllBytes(file);
    JsonObject record = service.post("/v1/images", bytes).expect(201).json();
    String image = "/v1/images/" + record.getString("id");
    String query = "?format=png&w=" + CELL + "&h=" + CELL;

    BufferedImage small = service.get(image + "/render" + query).image();
    THUMBNAILS.add(small);
    assertThat(new Size(small.getWidth(), small.getHeight()))
        .isEqualTo(new Size(record.getInteger("width"), record.getInteger("height")).within(CELL));
    assertThat(small.getColorModel().hasAlpha()).isEqualTo(record.getBoolean("has_alpha"));
    assertThat(TestImages.difference(small, service.post("/v1/transform" + query, bytes).image()))
        .as("through the reduced copies, against straight from the original")
        .isLessThan(4);
    assertThat(TestImages.difference(small, reference(file, record, small)))
        .as("%s against its reference", file.getFileName())
        .isLessThan(8);
    assertThat(new String(service.get(image + "/render?w=300").expect(200).bytes(), ISO_8859_1))
        .doesNotContain("Exif\0", "eXIf", "EXIF", "ns.adobe.com/xap");
    assertThat(Sha256.hex(service.get(image + "/original").bytes())).isEqualTo(Sha256.hex(bytes));
    service.delete(image).expect(204);
  }

  /**
   * The same size from libvips' own command line, or from the portable engine where that does not
   * show a file as browsers do: BMP, APNG, a PNG's gamma, and CMYK without a profile.
   */
  private static BufferedImage reference(Path file, JsonObject record, BufferedImage like)
      throws Exception {
    InputType type = InputType.fromMimeType(record.getString("content_type")).orElseThrow();
    String content = Files.readString(file, ISO_8859_1);
    if (type == InputType.BMP
        || (type == InputType.PNG && (content.contains("gAMA") || content.contains("acTL")))) {
      return portable(file, type, like);
    }
    String header = Commands.run("vipsheader", "-a", file.toString());
    if (header.contains("interpretation: cmyk") && !header.contains("icc-profile-data")) {
      return portable(file, type, like);
    }
    String out = TestFolders.create().resolve("reference.png").toString();
    String size = like.getWidth() + "x" + like.getHeight() + "!";
    List<String> command = new ArrayList<>(List.of("vipsthumbnail", file.toString(), "-s", size));
    if (header.contains("icc-profile-data")) {
      command.add("--export-profile=srgb");
    }
    command.addAll(List.of("-o", out + "[strip]"));
    Commands.run(command.toArray(String[]::new));
    return TestImages.decode(Files.readAllBytes(Path.of(out)));
  }

  private static BufferedImage portable(Path file, InputType type, BufferedImage like) {
    Engine engine = new PortableEngine();
    ImageFile source = engine.probe(file, type);
    Plan plan = Plan.resize(Region.all(source.size()), new Size(like.getWidth(), like.getHeight()));
    return engine.pixels(source, plan, Allowance.UNLIMITED);
  }

  @AfterAll
  static void drawContactSheet() throws IOException {
    int rows = THUMBNAILS.size() / COLUMNS + 1;
    BufferedImage sheet =
        new BufferedImage(COLUMNS * CELL, rows * CELL, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setColor(Color.LIGHT_GRAY);
    graphics.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    for (int i = 0; i < THUMBNAILS.size(); i++) {
      graphics.drawImage(THUMBNAILS.get(i), i % COLUMNS * CELL, i / COLUMNS * CELL, null);
    }
    ImageIO.write(sheet, "png", new File("target/contact-sheet.png"));
  }
}
