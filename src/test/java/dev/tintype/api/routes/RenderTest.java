package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenderTest {
  private static final Map<Character, Integer> COLORS =
      Map.of(
          'R',
          0xffff0000,
          'G',
          0xff00ff00,
          'B',
          0xff0000ff,
          'Y',
          0xffffff00,
          'W',
          -1,
          'K',
          0xff000000);

  private static final TestService SERVICE = TestService.shared();
  private static final String RENDER =
      SERVICE.upload(TestImages.png(TestImages.quadrants(1200, 800))) + "/render?";

  /** Corners are top left, top right, bottom left, bottom right. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          w=                                         | 1200 | 800  | RGBY
          w=300                                      | 300  | 200  | RGBY
          Height=100&DPR=1.5                         | 225  | 150  | RGBY
          w=300&h=300                                | 300  | 200  | RGBY
          w=1500                                     | 1200 | 800  | RGBY
          w=1500&enlarge=YES                         | 1500 | 1000 | RGBY
          w=90&h=300&fit=fill                        | 90   | 300  | RGBY
          w=300&h=300&fit=contain                    | 300  | 300  | WWWW
          w=300&h=100&fit=contain&bg=0,0,0           | 300  | 100  | KKKK
          w=50&h=200&fit=COVER                       | 50   | 200  | RGBY
          w=50&h=200&fit=cover&gravity=west          | 50   | 200  | RRBB
          w=200&h=50&fit=cover&gravity=southeast     | 200  | 50   | BYBY
          w=50&h=200&fit=cover&gravity=0.8,0.5       | 50   | 200  | GGYY
          crop=600,0,600,400&w=60                    | 60   | 40   | GGGG
          crop=500,300,200,200                       | 200  | 200  | RGBY
          rotate=90&w=100                            | 100  | 150  | BRYG
          rotate=270&crop=0,0,1200,400&h=300         | 100  | 300  | GGRR
          rotate=90&w=200&h=50&fit=cover&gravity=north | 200 | 50  | BRBR
          flip=horizontal&w=300                      | 300  | 200  | GRYB
          flip=vertical&rotate=90&w=100              | 100  | 150  | YGBR
          flip=both&w=300                            | 300  | 200  | YBGR
          preset=thumbnail                           | 100  | 100  | RGBY
          preset=Thumbnail&w=40                      | 40   | 100  | RGBY
          """)
  void render_givesTheSizeAndThePixels(String query, int width, int height, String corners) {
    BufferedImage image = SERVICE.get(RENDER + query).image();

    assertThat(new Size(image.getWidth(), image.getHeight())).isEqualTo(new Size(width, height));
    for (int i = 0; i < 4; i++) {
      int x = i % 2 == 0 ? 2 : width - 3;
      int y = i < 2 ? 2 : height - 3;
      TestImages.assertColor(image, x, y, COLORS.get(corners.charAt(i)), 3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "w=0",
        "width=-1",
        "h=1e3",
        "w=8193",
        "w=5000&dpr=2",
        "dpr=5",
        "dpr=NaN",
        "fit=squash",
        "gravity=2,0",
        "crop=0,0,0,5",
        "crop=1000,0,201,5",
        "rotate=45",
        "flip=up",
        "blur=101",
        "grayscale=maybe",
        "q=0",
        "format=tiff",
        "bg=256,0,0",
        "preset=none",
        "bg=%ff"
      })
  void render_badValue_namesItsParameter(String query) {
    SERVICE.get(RENDER + query).expectInvalid(query.split("=")[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format=png", "q=95"})
  void fullColorOutput_keepsColorDetailThatANearCopyLacks(String output) {
    // Stripes of about equal brightness, which become two pixels wide.
    BufferedImage stripes =
        TestImages.paint(1600, 800, (x, _) -> x / 5 % 2 == 0 ? 0xffff0000 : 0xff008200);
    String image = SERVICE.upload(TestImages.jpeg(stripes));

    BufferedImage result = SERVICE.get(image + "/render?w=640&" + output).image();
    TestImages.assertColor(result, 100, 50, 0xffff0000, 45);
    TestImages.assertColor(result, 102, 50, 0xff008200, 45);
  }

  @Test
  void smartGravity_followsTheDetail() {
    BufferedImage scene = new BufferedImage(900, 200, BufferedImage.TYPE_INT_RGB);
    scene.createGraphics().drawImage(TestImages.quadrants(100, 100), 720, 50, null);
    String render = SERVICE.upload(TestImages.png(scene)) + "/render?w=100&h=100&fit=cover";

    TestImages.assertColor(SERVICE.get(render + "&gravity=smart").image(), 38, 38, 0xffff0000, 3);
    TestImages.assertColor(SERVICE.get(render).image(), 38, 38, 0xff000000, 3);
  }

  @Test
  void formatWithoutAlpha_isFlattenedOnBg() {
    BufferedImage clear = new BufferedImage(40, 40, BufferedImage.TYPE_INT_ARGB);
    String render = SERVICE.upload(TestImages.png(clear)) + "/render?format=JPG";

    TestImages.assertColor(SERVICE.get(render).image(), 5, 5, -1, 2);
    TestImages.assertColor(SERVICE.get(render + "&background=%23f80").image(), 5, 5, 0xffff8800, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "image/avif,image/webp,*/* | image/webp",
        "*/* | image/png",
        "image/webp;q=0, image/* | image/png"
      })
  void formatAuto_followsAccept(String accept, String type) {
    Reply reply = SERVICE.get(RENDER + "w=60&format=auto", "Accept", accept);
    assertThat(reply.header("Content-Type")).isEqualTo(type);
    assertThat(reply.header("Vary")).isEqualTo("Accept");
    TestImages.assertColor(reply.image(), 8, 8, 0xffff0000, 30);
  }

  @Test
  void portableEngine_rendersAndNamesWhatNeedsLibvips() {
    try (TestService portable =
        TestService.start(
            "TINTYPE_ENGINE=portable", "TINTYPE_PRESET_WIDE_CARD=w=60&h=20&fit=fill")) {
      String render = portable.upload(TestImages.jpeg(TestImages.quadrants(900, 600))) + "/render?";
      BufferedImage card = portable.get(render + "preset=wide-card").image();
      assertThat(card.getHeight()).isEqualTo(20);
      TestImages.assertColor(card, 50, 4, 0xff00ff00, 25);
      assertThat(portable.get(render + "format=webp").expectInvalid("format").getString("detail"))
          .contains("libvips");
    }
  }
}
