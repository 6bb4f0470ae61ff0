package dev.tintype.api.routes;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.assertColor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.TestService;
import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.gif.GifWriter;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trimming, padding, corners, pixelation and tone. */
class FinishingTest {
  @ParameterizedTest
  @ValueSource(strings = {"auto", "portable"})
  void parameters_changeThePixels(String engine) throws IOException {
    try (TestService service =
        TestService.start("TINTYPE_ENGINE=" + engine, "TINTYPE_ALLOWED_TYPES=+image/svg+xml")) {
      trims(service);
      surrounds(service);
      tones(service);
      animates(service);
      draws(service);
    }
  }

  private static void trims(TestService service) {
    for (int border : new int[] {WHITE, CLEAR}) {
      String url = service.upload(TestImages.png(framed(RED, border))) + "/render?";
      BufferedImage trimmed = service.get(url + "trim=true").image();
      assertThat(TestImages.size(trimmed)).isEqualTo(new Size(30, 20));
      assertThat(TestImages.difference(trimmed, TestImages.solid(30, 20, RED))).isZero();
      assertThat(size(service, url + "trim=true&crop=0,0,17,50")).isEqualTo(new Size(10, 20));
      assertThat(size(service, url + "trim=true&crop=0,0,4,4")).isEqualTo(new Size(4, 4));
      assertThat(size(service, url + "trim=false")).isEqualTo(new Size(60, 50));
    }
    String faint = service.upload(TestImages.png(framed(0xffebebeb, WHITE))) + "/render?trim=";
    assertThat(size(service, faint + 19)).isEqualTo(new Size(30, 20));
    assertThat(size(service, faint + 20)).isEqualTo(new Size(60, 50));
  }

  private static void surrounds(TestService service) {
    String url = service.upload(TestImages.jpeg(TestImages.solid(80, 40, BLUE))) + "/render?";
    BufferedImage padded = service.get(url + "w=20&dpr=2&pad=1,2+3,4&bg=00ff00&format=png").image();
    assertThat(TestImages.size(padded)).isEqualTo(new Size(52, 28));
    assertColor(padded, 8, 2, BLUE, 3);
    assertColor(padded, 7, 2, GREEN, 0);
    assertColor(padded, 8, 1, GREEN, 0);
    assertThat(size(service, url + "pad=1,2,3")).isEqualTo(new Size(84, 44));
    BufferedImage pill = service.get(url + "radius=max&format=png").image();
    assertColor(pill, 2, 2, CLEAR, 0);
    assertColor(pill, 21, 0, BLUE, 8);
    assertThat(pill.getRGB(5, 6) >>> 24).isBetween(20, 235);
    assertColor(service.get(url + "radius=20&bg=ff0000&q=95").image(), 0, 0, RED, 24);
    for (String bad :
        List.of("pad=1,2,3,4,5", "pad=-1", "pad=99999", "radius=big", "trim=256", "contrast=11")) {
      service.get(url + bad).expectInvalid(bad.substring(0, bad.indexOf('=')));
    }
  }

  private static void tones(TestService service) {
    String url = service.upload(TestImages.png(TestImages.solid(8, 8, 0xff6496c8))) + "/render?";
    assertColor(service.get(url + "brightness=0.5").image(), 1, 1, 0xff324b64, 0);
    assertColor(service.get(url + "contrast=2").image(), 1, 1, 0xff48acff, 0);
    assertColor(service.get(url + "saturation=0").image(), 1, 1, 0xff8f8f8f, 0);
    String stripes =
        service.upload(TestImages.png(TestImages.paint(9, 9, (x, _) -> x % 2 == 0 ? RED : BLUE)));
    BufferedImage blocks = service.get(stripes + "/render?pixelate=4").image();
    assertColor(blocks, 7, 8, 0xff800080, 1);
    assertColor(blocks, 8, 8, RED, 0);
    assertColor(service.get(stripes + "/render?pixelate=10000").image(), 8, 8, 0xff8e0071, 1);
  }

  private static void animates(TestService service) throws IOException {
    GifWriter gif = new GifWriter(0);
    gif.add(framed(RED, WHITE), 100);
    gif.add(TestImages.solid(60, 50, BLUE), 100);
    String url = service.upload(gif.finish()) + "/render?trim=true&w=15&pad=5&bg=00ff00";
    List<BufferedImage> frames =
        TestAnimations.play(service.get(url + "&radius=max&brightness=0.5").expect(200).bytes())
            .frames();
    assertThat(frames).hasSize(2);
    assertColor(frames.getFirst(), 5, 5, 0xff800000, 8);
    assertColor(frames.getLast(), 5, 5, 0xff000080, 8);
    for (BufferedImage frame : frames) {
      assertThat(TestImages.size(frame)).isEqualTo(new Size(25, 20));
      assertThat(frame.getRGB(0, 0) >>> 24).isZero();
      assertColor(frame, 12, 2, GREEN, 8);
    }
  }

  private static void draws(TestService service) {
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' width='60' height='50'>"
            + "<rect x='7' y='11' width='30' height='20' fill='red'/></svg>";
    BufferedImage drawn =
        service
            .post("/v1/transform?trim=true&w=90&radius=9", svg.getBytes(StandardCharsets.UTF_8))
            .image();
    assertThat(TestImages.size(drawn)).isEqualTo(new Size(90, 60));
    assertColor(drawn, 0, 0, CLEAR, 0);
    assertColor(drawn, 1, 30, RED, 0);
  }

  private static Size size(TestService service, String url) {
    return TestImages.size(service.get(url).image());
  }

  private static BufferedImage framed(int content, int border) {
    return TestImages.paint(
        60, 50, (x, y) -> x >= 7 && x < 37 && y >= 11 && y < 31 ? content : border);
  }
}
