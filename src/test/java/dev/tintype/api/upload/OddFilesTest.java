package dev.tintype.api.upload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Commands;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sound files of rare kinds, on both engines: each gives its picture, or an answer that names it.
 */
@ParameterizedClass
@ValueSource(strings = {"native", "portable"})
class OddFilesTest {
  private static TestService service;

  @Parameter String engine;
  @TempDir Path folder;

  @BeforeParameterizedClassInvocation
  static void start(String engine) {
    service = TestService.start("TINTYPE_ENGINE=" + engine);
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    service.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q=90", "interlace", "restart-interval=3"})
  void jpeg_withoutItsEndMarker_isWhole_butNotWithoutPixels(String options) throws Exception {
    Path plain =
        Files.write(folder.resolve("plain.png"), TestImages.png(TestImages.noise(208, 112, 5)));
    Commands.run(
        "vips",
        "copy",
        plain.toString(),
        folder.resolve("made.jpg") + "[subsample-mode=off," + options + "]");
    byte[] whole = Files.readAllBytes(folder.resolve("made.jpg"));
    BufferedImage expected = service.post("/v1/transform?format=png", whole).image();

    for (int cut : new int[] {1, 2}) {
      String image = service.upload(Arrays.copyOf(whole, whole.length - cut));
      assertThat(TestImages.difference(service.get(image + "/render?format=png").image(), expected))
          .isLessThan(3);
    }
    int lastScan = new String(whole, ISO_8859_1).lastIndexOf("\u00ff\u00da");
    for (int length :
        new int[] {whole.length - 5, whole.length - 300, whole.length / 2, lastScan}) {
      service.post("/v1/images", Arrays.copyOf(whole, length)).expectProblem(422, "corrupt_image");
    }
  }

  @Test
  void fax_withFewerRowsToTheInch_hasItsTrueShape() throws Exception {
    Path plain =
        Files.write(folder.resolve("plain.png"), TestImages.png(TestImages.quadrants(816, 392)));
    Commands.run(
        "vips",
        "copy",
        plain.toString(),
        folder.resolve("fax.tif")
            + "[resunit=inch,xres="
            + 204 / 25.4
            + ",yres="
            + 98 / 25.4
            + "]");
    String image = service.upload(Files.readAllBytes(folder.resolve("fax.tif")));

    assertThat(service.get(image).json().getInteger("height")).isEqualTo(816);
    for (int side : new int[] {100, 816}) {
      BufferedImage shown = service.get(image + "/render?format=png&w=" + side).image();
      assertThat(TestImages.size(shown)).isEqualTo(new Size(side, side));
      TestImages.assertQuadrants(shown, 4);
    }
    TestImages.assertColor(
        service.get(image + "/render?format=png&crop=0,420,300,300").image(),
        150,
        150,
        TestImages.BLUE,
        4);
  }

  @Test
  void tiff_ofTwelveBits_isReadOrNamed() {
    Reply reply = service.post("/v1/transform?format=png", tiff("258=12"));

    if (engine.equals("portable")) {
      TestImages.assertColor(reply.image(), 1, 1, TestImages.BLACK, 0);
    } else {
      assertThat(reply.expectProblem(415, "unsupported_type").getString("detail"))
          .contains("12-bit");
    }
  }

  @Test
  void os2Bitmap_isRead() {
    ByteBuffer file =
        ByteBuffer.allocate(30)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(TestFiles.ascii("BM"))
            .putInt(30)
            .putInt(0)
            .putInt(26)
            .putInt(12);
    file.putInt(0x0001_0001).putInt(0x0018_0001).putInt(0x00ff_0000);

    TestImages.assertColor(
        service.post("/v1/transform?format=png", file.array()).image(), 0, 0, TestImages.RED, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "50706=1,camera raw",
    "254=1 330=8,camera raw",
    "262=32803,camera raw",
    "258=16 339=3,floating-point",
    "259=34712,compression"
  })
  void tiff_ofAnUnreadableVariant_isNamed(String changes, String name) {
    service.post("/v1/images", tiff("")).expect(201);

    Reply reply = service.post("/v1/images", tiff(changes));

    assertThat(reply.expectProblem(415, "unsupported_type").getString("detail")).contains(name);
  }

  @ParameterizedTest
  @CsvSource({"193,12,12-bit", "197,8,hierarchical"})
  void jpeg_ofAnUnreadableVariant_isNamed(int marker, int bits, String name) {
    byte[] file = TestImages.jpeg(TestImages.quadrants(32, 32));
    int frame = new String(file, ISO_8859_1).indexOf("\u00ff\u00c0");
    file[frame + 1] = (byte) marker;
    file[frame + 4] = (byte) bits;

    assertThat(
            service
                .post("/v1/images", file)
                .expectProblem(415, "unsupported_type")
                .getString("detail"))
        .contains(name);
  }

  /** Four by four grey pixels, with some tags set otherwise. */
  private static byte[] tiff(String changes) {
    Map<Integer, Integer> tags =
        new TreeMap<>(
            Map.of(256, 4, 257, 4, 258, 8, 259, 1, 262, 1, 273, 200, 277, 1, 278, 4, 279, 32));
    for (String change : changes.split(" ", -1)) {
      if (!change.isEmpty()) {
        tags.put(
            Integer.valueOf(change.split("=", 2)[0]), Integer.valueOf(change.split("=", 2)[1]));
      }
    }
    ByteBuffer file =
        ByteBuffer.allocate(232)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(TestFiles.ascii("II*\0"))
            .putInt(8)
            .putShort((short) tags.size());
    tags.forEach(
        (tag, value) ->
            file.putShort(tag.shortValue()).putShort((short) 3).putInt(1).putInt(value));
    return file.array();
  }
}
