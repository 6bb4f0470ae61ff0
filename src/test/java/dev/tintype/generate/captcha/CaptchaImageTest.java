package dev.tintype.generate.captcha;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.imaging.geometry.Size;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptchaImageTest {
  private final TestService service = TestService.shared();
  private final CaptchaClient captchas = new CaptchaClient(service);

  @Test
  void image_isTheSameEachTimeAndPrivate() {
    String path = CaptchaClient.image(captchas.create(""));
    Reply first = service.get(path);
    Reply again = service.get(path + "?w=500&seed=2");

    assertThat(first.image().getWidth()).isEqualTo(240);
    assertThat(first.image().getHeight()).isEqualTo(80);
    assertThat(again.bytes()).isEqualTo(first.bytes());
    assertThat(again.header("Cache-Status")).isEqualTo("tintype; hit; detail=memory");
    assertThat(again.header("Cache-Control")).isEqualTo("private, no-store");
    assertThat(again.header("Content-Type")).isEqualTo("image/png");
  }

  @Test
  void image_ofEqualTextsDiffers() {
    assertThat(draw("{'text':'ABCD'}").bytes()).isNotEqualTo(draw("{'text':'ABCD'}").bytes());
  }

  @Test
  void replica_drawsTheSameBytesAndDropsThemOnceUsed() {
    try (TestService replica =
        TestService.start(
            "TINTYPE_DATABASE_URL=" + TestService.shared().databaseUrl(),
            "TINTYPE_ENGINE=portable")) {
      String id = captchas.create("{'text':'ABCD'}");
      String path = CaptchaClient.image(id);
      Reply there = replica.get(path).expect(200);
      assertThat(there.bytes()).isEqualTo(service.get(path).bytes());

      assertThat(captchas.verify(id, "abcd")).isEqualTo("success");

      replica.get(path).expectProblem(404, "not_found");
      replica.get(path, "If-None-Match", there.header("ETag")).expectProblem(404, "not_found");
    }
  }

  @ParameterizedTest
  @CsvSource({"easy, 240, 80", "normal, 100, 30", "hard, 1200, 400"})
  void image_hasTextInTheMiddleAndLittleAtTheEdges(String difficulty, int width, int height) {
    String json = "{'text':'HKMNRW','difficulty':'%s','w':%d,'h':%d}";
    BufferedImage image = draw(json.formatted(difficulty, width, height)).image();

    assertThat(new Size(image.getWidth(), image.getHeight())).isEqualTo(new Size(width, height));
    assertThat(inkShare(image.getSubimage(width / 8, height / 3, width * 3 / 4, height / 3)))
        .isBetween(0.3, 0.8);
    assertThat(inkShare(image.getSubimage(0, 0, width / 30, height))).isLessThan(0.25);
  }

  @Test
  void image_hasANegativeBandUnlessEasy() {
    assertThat(inkShare(draw("{'difficulty':'easy'}").image().getSubimage(0, 0, 240, 2)))
        .isLessThan(0.1);
    assertThat(inkShare(draw("{}").image().getSubimage(0, 0, 240, 2))).isBetween(0.1, 0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'text':'.','w':60,'h':400}", "{'text':'Й ё','w':1200,'h':30}"})
  void image_ofAnOddShapeIsDrawn(String json) {
    assertThat(inkShare(draw(json).image())).isBetween(0.01, 0.7);
  }

  @Test
  void flood_staysInItsOwnCache() {
    try (TestService small =
        TestService.start("TINTYPE_CACHE_SIZE=64K", "TINTYPE_CAPTCHA_CACHE_SIZE=64K")) {
      small.get("/v1/avatar?name=Jo").expect(200);
      double others = small.metric("tintype_cache_bytes{cache=\"images\"}");
      for (int i = 0; i < 20; i++) {
        small.get(CaptchaClient.image(new CaptchaClient(small).create(""))).expect(200);
      }

      assertThat(small.metric("tintype_cache_bytes{cache=\"captchas\"}")).isBetween(1.0, 65_536.0);
      assertThat(small.metric("tintype_cache_bytes{cache=\"images\"}")).isEqualTo(others);
      assertThat(small.get("/v1/avatar?name=Jo").header("Cache-Status"))
          .isEqualTo("tintype; hit; detail=memory");
    }
  }

  private Reply draw(String json) {
    return service.get(CaptchaClient.image(captchas.create(json))).expect(200);
  }

  private static double inkShare(BufferedImage image) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return (double) Arrays.stream(pixels).filter(rgb -> new Color(rgb).getGreen() < 150).count()
        / pixels.length;
  }
}
