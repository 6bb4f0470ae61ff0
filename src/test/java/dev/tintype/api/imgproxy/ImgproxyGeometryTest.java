package dev.tintype.api.imgproxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImgproxyGeometryTest {
  private static final int ROUNDS = 3000;

  private final Random random = new Random(16);

  @ParameterizedTest
  @CsvSource({
    "w:90, 90, 60",
    "rs:force:90:0, 90, 400",
    "rs:auto:100:50, 100, 50",
    "rs:auto:50:100, 50, 33",
    "rs:fill-down:800:800, 400, 400",
    // A side of the cut that rounds to zero is no limit.
    "rs:fill-down:1:1000, 600, 400",
    "rs:fill:800:100, 600, 100",
    "w:100/dpr:2, 200, 133",
    "w:400/dpr:2/pd:10, 630, 430",
    "w:100/z:2/pd:10, 220, 153",
    "w:60/mh:100, 60, 100",
    "mw:1200, 1200, 800",
    "s:90:90/exar:1, 90, 90",
    "c:0.5:100/rot:90, 200, 100",
    "c:300:300/car:2, 300, 150",
    "pd:1:2:3, 604, 404",
    "pd:50/mrd:350, 350, 250",
    "pr:a, 40, 27",
    "rs:fill:50:50/rs::70, 70, 50"
  })
  void sizes_ofA600By400Picture(String options, int width, int height) {
    assertThat(plan(options, new Size(600, 400)).canvas()).isEqualTo(new Size(width, height));
  }

  @Test
  void centring_roundsHalvesToEven() {
    assertThat(plan("c:50:50", new Size(100, 150)).region()).isEqualTo(new Region(26, 50, 50, 50));
  }

  @Test
  void largeImage_shrinksToTheLimit_unlessASizeIsAsked() {
    Size wide = new Size(16_384, 100);
    assertThat(plan("q:80", wide).canvas()).isEqualTo(new Size(8192, 50));
    assertThatThrownBy(() -> plan("w:9000", wide)).hasMessageContaining("9000");
  }

  @Test
  void fill_withEnlargeOrExtend_givesTheBox_andFitTouchesIt() {
    for (int i = 0; i < ROUNDS; i++) {
      Size image = size();
      Size box = size();
      String sides = box.width() + ":" + box.height();
      assertThat(plan("rs:fill:" + sides + ":1", image).canvas()).isEqualTo(box);
      String type = pick("fit", "fill", "force", "auto");
      assertThat(plan("rs:" + type + ":" + sides + ":0:1", image).canvas()).isEqualTo(box);
      Size fit = plan("rs:fit:" + sides + ":1", image).canvas();
      assertThat(Math.min(box.width() - fit.width(), box.height() - fit.height())).isZero();
    }
  }

  @Test
  void withoutEnlarge_nothingGrows() {
    for (int i = 0; i < ROUNDS; i++) {
      Size image = size();
      String options =
          "rs:%s:%s:%s/dpr:%s/z:%s".formatted(type(), side(), side(), factor(), factor());
      Size result = plan(options, image).canvas();
      assertThat(result.width()).as(options).isLessThanOrEqualTo(image.width());
      assertThat(result.height()).as(options).isLessThanOrEqualTo(image.height());
    }
  }

  @Test
  void options_describeTheTurnedPicture() {
    for (int i = 0; i < ROUNDS; i++) {
      Size image = size();
      String options =
          "c:%s:%s:%s/rs:%s:%s:%s/g:%s/ex:%s/exar:%s/pd:%s:3/dpr:%s"
              .formatted(
                  side(),
                  side(),
                  gravity(),
                  type(),
                  side(),
                  side(),
                  gravity(),
                  random.nextInt(2),
                  random.nextInt(2) + ":so",
                  random.nextInt(9),
                  factor());
      Plan turned =
          plan(
              options + "/mrd:4000/rot:" + 90 * random.nextInt(4) + "/fl:" + random.nextInt(2),
              image);
      Plan straight = plan(options + "/mrd:4000", turned.turn().apply(image));
      assertThat(turned.turn().apply(turned.region(), image))
          .as(options)
          .isEqualTo(straight.region());
      assertThat(turned.canvas()).as(options).isEqualTo(straight.canvas());
      assertThat(turned.layout()).as(options).isEqualTo(straight.layout());
    }
  }

  @Test
  void anyOptions_giveASoundPlanOrARefusal() {
    List<String> names =
        List.of(
            "w",
            "h",
            "mw",
            "mh",
            "z",
            "dpr",
            "el",
            "ex",
            "exar",
            "c",
            "car",
            "pd",
            "mrd",
            "s",
            "wms",
            "wm:1:re",
            "g:soea",
            "rs:fill-down",
            "rs:force");
    int accepted = 0;
    for (int i = 0; i < ROUNDS; i++) {
      StringBuilder url = new StringBuilder("/_");
      for (int option = 0; option < 4; option++) {
        url.append('/').append(names.get(random.nextInt(names.size()))).append(':');
        url.append(pick("0", "1", "1", "7", "500", "2147483647", "1e-9", "0.5"));
      }
      try {
        ImgproxyChecks.URL.check().accept(url + "/plain/a");
        accepted++;
      } catch (Problem refusal) {
        assertThat(refusal.code()).isEqualTo(ErrorCode.INVALID_PARAMETER);
      }
    }
    assertThat(accepted).isGreaterThan(ROUNDS / 10);
  }

  private static Plan plan(String options, Size image) {
    return ImgproxyChecks.frame(ImgproxyChecks.options(options), InputType.PNG, image);
  }

  private Size size() {
    return new Size(1 + random.nextInt(900), 1 + random.nextInt(900));
  }

  private int side() {
    return random.nextInt(5) == 0 ? 0 : random.nextInt(900);
  }

  private String type() {
    return pick("fit", "fill", "fill-down", "force", "auto");
  }

  private String factor() {
    return pick("1", "0.5", "1.5", "3");
  }

  private String gravity() {
    return pick("ce", "sm", "noea:5:0.1", "so:-3:9", "we", "fp:0.2:1");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
