package dev.tintype.imaging.heif;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.YELLOW;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static dev.tintype.imaging.TestImages.solid;
import static dev.tintype.imaging.heif.TestHeif.box;
import static dev.tintype.imaging.heif.TestHeif.bytes;
import static dev.tintype.imaging.heif.TestHeif.ints;
import static dev.tintype.imaging.heif.TestHeif.shorts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.TestService;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.heif.TestHeif.Coded;
import dev.tintype.imaging.vips.InstalledVips;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** HEIC and AVIF files, from upload to pixels. */
@ParameterizedClass
@ValueSource(strings = {"heic", "avif"})
class HeifUploadTest {
  private static final byte[] ALPHA =
      box("auxC", ints(0), ascii("urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0"));
  private static final byte[] CLOCKWISE = box("irot", bytes(3));

  private final TestService service = TestService.shared();
  private final String brand;
  @TempDir private Path folder;

  HeifUploadTest(String brand) {
    this.brand = brand;
  }

  @BeforeAll
  static void needsLibvips() {
    InstalledVips.engine();
  }

  @Test
  void gainMapAndToneMapItem_showTheBasePicture_andTheOriginalIsKept() throws Exception {
    Coded base = coded(quadrants(128, 64));
    Coded gain = coded(solid(64, 64, 0xff404040));
    byte[] mark = box("auxC", ints(0), ascii("urn:com:apple:photo:2020:aux:hdrgainmap\0"));
    byte[] file =
        new TestHeif()
            .item(base)
            .item(gain, mark)
            .item("tmap", new byte[8], base.size())
            .link("auxl", 2, 1, 3)
            .link("dimg", 3, 1, 2)
            .file(brand);
    byte[] toneMapFirst =
        new TestHeif()
            .item("tmap", new byte[8], base.size())
            .item(base)
            .item(gain)
            .link("dimg", 1, 2, 3)
            .file(brand);

    assertQuadrants(shown(file), 6);
    assertQuadrants(shown(toneMapFirst), 6);
    assertThat(service.get(service.upload(file) + "/original").bytes()).isEqualTo(file);
  }

  @Test
  void transforms_applyInTheirOrder() throws Exception {
    Coded picture = coded(quadrants(128, 64));
    byte[] topHalf = box("clap", ints(64, 1, 64, 1, 0, 1, -32, 1));

    BufferedImage turned = shown(new TestHeif().item(picture, CLOCKWISE).file(brand));
    BufferedImage flipped = shown(new TestHeif().item(picture, box("imir", bytes(0))).file(brand));
    BufferedImage cut =
        shown(new TestHeif().item(picture, CLOCKWISE, topHalf, box("imir", bytes(1))).file(brand));

    assertThat(size(turned)).isEqualTo(new Size(64, 128));
    assertColor(turned, 16, 32, BLUE, 6);
    assertColor(turned, 48, 96, GREEN, 6);
    assertColor(flipped, 96, 16, YELLOW, 6);
    assertThat(size(cut)).isEqualTo(new Size(64, 64));
    assertColor(cut, 16, 56, RED, 6);
    assertColor(cut, 48, 56, BLUE, 6);
  }

  @Test
  void turnedGrid_withAlphaOnEachTile_keepsBothInPlace() throws Exception {
    byte[] file =
        new TestHeif()
            .item("grid", shorts(0, 1, 128, 64), box("ispe", ints(0, 128, 64)), CLOCKWISE)
            .item(coded(solid(64, 64, RED)))
            .item(coded(solid(64, 64, BLUE)))
            .item(coded(solid(64, 64, 0xffffffff)), ALPHA)
            .item(coded(solid(64, 64, 0xff808080)), ALPHA)
            .link("dimg", 1, 2, 3)
            .link("auxl", 4, 2)
            .link("auxl", 5, 3)
            .file(brand);

    BufferedImage image = shown(file);

    assertColor(image, 32, 32, RED, 6);
    assertColor(image, 32, 96, 0x800000ff, 6);
  }

  @Test
  void sequenceWithoutItems_showsItsFirstFrame() throws Exception {
    String sequenceBrand = brand.equals("avif") ? "avis" : "hevc";

    BufferedImage image =
        shown(TestHeif.turnedSequence(sequenceBrand, coded(quadrants(128, 64)), new Size(128, 64)));

    assertThat(size(image)).isEqualTo(new Size(64, 128));
    assertColor(image, 16, 32, BLUE, 6);
  }

  /** The HDR values are Chromium's. */
  @ParameterizedTest
  @CsvSource({
    "8, 12, 13, c8503c, d94533",
    "10, 9, 16, a0a0a0, d5d5d5",
    "10, 9, 18, 8c785a, 765b42"
  })
  void nclx_isConvertedToSrgb(int depth, int primaries, int transfer, String stored, String srgb)
      throws Exception {
    Coded picture = Coded.of(solid(64, 64, opaque(stored)), brand, depth, folder);
    byte[] nclx = box("colr", ascii("nclx"), shorts(primaries, transfer, 6), bytes(0x80));

    assertColor(shown(new TestHeif().item(picture, nclx).file(brand)), 32, 32, opaque(srgb), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"prof", "nclc"})
  void emptyOrUnknownColorBox_isIgnored(String kind) throws Exception {
    assertQuadrants(
        shown(new TestHeif().item(coded(quadrants(64, 64)), box("colr", ascii(kind))).file(brand)),
        6);
  }

  @Test
  void soundButUnreadable_isNamed_andCutShortIsDamaged() throws Exception {
    Coded picture = coded(quadrants(64, 64));
    byte[] whole = new TestHeif().item(picture).file(brand);

    assertUnsupported(new TestHeif().item("vvc1", new byte[8], picture.size()), "H.266");
    assertUnsupported(new TestHeif().item(picture, box("iscl", new byte[12])), "'iscl'");
    assertUnsupported(
        new TestHeif().item(picture, box("colr", ascii("nclx"), shorts(9, 16, 14), bytes(0))),
        "matrix 14");
    for (int length : new int[] {40, whole.length / 2, whole.length - 1}) {
      service.post("/v1/images", Arrays.copyOf(whole, length)).expectProblem(422, "corrupt_image");
    }
  }

  @Test
  void read_randomDamage_givesAPictureOrAProblem() throws Exception {
    Coded tile = coded(quadrants(64, 64));
    byte[] grid =
        new TestHeif()
            .item(
                "grid",
                shorts(0, 0, 64, 64),
                tile.size(),
                CLOCKWISE,
                box("clap", ints(8, 1, 8, 1, 0, 1, 0, 1)))
            .item(tile)
            .item(tile, ALPHA)
            .link("dimg", 1, 2)
            .link("auxl", 3, 1)
            .file(brand);
    byte[] sequence = TestHeif.turnedSequence(brand, tile, new Size(64, 64));
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      byte[] file = (i % 4 == 0 ? sequence : grid).clone();
      file[random.nextInt(file.length)] = (byte) random.nextInt();
      file[random.nextInt(file.length)] = (byte) random.nextInt(4);
      try {
        HeifPicture picture = HeifPicture.read(MemorySegment.ofArray(file), InputType.HEIC);
        assertThat(picture.crop().size().pixels()).isBetween(1L, picture.coded().pixels());
      } catch (Problem refused) {
        assertThat(refused.code()).isIn(ErrorCode.CORRUPT_IMAGE, ErrorCode.UNSUPPORTED_TYPE);
      }
    }
  }

  private void assertUnsupported(TestHeif heif, String words) {
    JsonObject problem =
        service.post("/v1/images", heif.file(brand)).expectProblem(415, "unsupported_type");
    assertThat(problem.getString("detail")).contains(words);
  }

  private static int opaque(String hex) {
    return 0xff000000 | Integer.parseInt(hex, 16);
  }

  private Coded coded(BufferedImage image) throws Exception {
    return Coded.of(image, brand, 8, folder);
  }

  private BufferedImage shown(byte[] file) {
    return service.get(service.upload(file) + "/render?format=png").image();
  }
}
