package dev.tintype.api.thumbor;

import static dev.tintype.api.thumbor.ThumborChecks.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spec.Framing;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThumborGeometryTest {
  private static final int ROUNDS = 2000;

  private final Random random = new Random(16);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # A derived side rounds halves to even, but up in fit-in.
          100x200 | 0x25                                    | 12x25   | 2,0,96,200
          200x100 | 25x0                                    | 25x12   | 0,2,200,96
          200x100 | fit-in/25x25                            | 25x13   | 0,0,200,100
          # Shapes that agree to two decimals are not cut.
          1001x1000 | 50x50                                 | 50x50   | 0,0,1001,1000
          100x100 | 10x30/left                              | 10x30   | 0,0,34,100
          100x100 | 30x10/bottom                            | 30x10   | 0,67,100,33
          90x60   | 300x300                                 | 300x300 | 15,0,60,60
          90x60   | 300x30/filters:no_upscale()             | 90x30   | 0,15,90,30
          90x60   | fit-in/200x200                          | 90x60   | 0,0,90,60
          90x60   | fit-in/100x100/filters:upscale()        | 100x66  | 0,0,90,60
          90x60   | full-fit-in/120x120                     | 180x120 | 0,0,90,60
          90x60   | adaptive-fit-in/20x45/filters:fill(red) | 45x20   | 0,0,90,60
          90x60   | origx30                                 | 90x30   | 0,15,90,30
          90x60   | stretch/10x50                           | 10x50   | 0,0,90,60
          90x60   | 10x50/filters:stretch()                 | 10x50   | 0,0,90,60
          90x60   | 10x20:500x50                            | 80x30   | 10,20,80,30
          90x60   | 50x20:10x50                             | 90x60   | 0,0,90,60
          90x60   | 0.1x0.5:0.5x1                           | 36x30   | 9,30,36,30
          90x60   | 20x20/filters:focal(80x0:90x10)         | 20x20   | 30,0,60,60
          90x60   | 20x20/filters:focal(0.4,0.5)            | 20x20   | 6,0,60,60
          90x60   | filters:rotate(90):proportion(0.51)     | 30x45   | 0,0,90,60
          90x60   | 90x60/filters:rotate(90):fill(red)      | 90x60   | 15,0,60,60
          90x60   | -0x0/filters:crop(0,10,30,20)           | 30x20   | 60,10,30,20
          90x60   | fit-in/30x30/1x2:3x4/filters:fill(red)  | 34x36   | 0,0,90,60
          """)
  void paths_giveTheirSizeAndRegion(String source, String options, String size, String region) {
    Plan plan = plan(options + "/a.png", size(source));

    Region cut = plan.region();
    assertThat(plan.canvas()).isEqualTo(size(size));
    assertThat("%s,%s,%s,%s".formatted(cut.x(), cut.y(), cut.width(), cut.height()))
        .isEqualTo(region);
  }

  @Test
  void cover_givesTheBox_fromTheLargestWindowOfItsShape() {
    for (int round = 0; round < ROUNDS; round++) {
      Size source = anySize();
      Size box = anySize();
      Plan plan = plan(text(box) + "/right/top/a", source);

      Region window = plan.region();
      assertThat(plan.canvas()).isEqualTo(box);
      assertThat(window.y()).isZero();
      assertThat(window.x() + window.width()).isEqualTo(source.width());
      double shape = (double) box.width() / box.height();
      if (window.width() < source.width()) {
        assertThat(window.height()).isEqualTo(source.height());
        assertThat((double) window.width()).isCloseTo(source.height() * shape, within(1.0));
      } else if (window.height() < source.height()) {
        assertThat((double) window.height()).isCloseTo(source.width() / shape, within(1.0));
      }
    }
  }

  @Test
  void fitIn_staysWithinTheBox_andFullCoversIt() {
    for (int round = 0; round < ROUNDS; round++) {
      Size source = anySize();
      Size box = anySize();
      Size inside = plan("fit-in/" + text(box) + "/a", source).canvas();
      Size full = plan("full-fit-in/" + text(box) + "/a", source).canvas();

      assertThat(inside.width()).isLessThanOrEqualTo(Math.min(box.width(), source.width()));
      assertThat(inside.height()).isLessThanOrEqualTo(Math.min(box.height(), source.height()));
      assertThat(Math.min(full.width() - box.width(), full.height() - box.height())).isZero();
      assertThat(plan("fit-in/" + text(box) + "/filters:fill(red)/a", source).canvas())
          .isEqualTo(box);
    }
  }

  @Test
  void fourQuarterTurns_changeNothing() {
    for (int round = 0; round < ROUNDS; round++) {
      Size source = anySize();
      String path = "fit-in/-" + text(anySize()) + "/filters:fill(red):round_corner(9,3)";

      assertThat(plan(path + ":rotate(90)".repeat(4) + "/a", source))
          .isEqualTo(plan(path + "/a", source));
    }
  }

  @Test
  void anyMixOfOptions_isRefused_orStaysWithinItsBounds() {
    List<String> segments =
        List.of("#x#:#x#/", "adaptive-full-fit-in/", "fit-in/", "-#x#/", "#x#:#x#/", "smart/");
    List<String> filters =
        List.of(
            "rotate(270)",
            "proportion(0.#)",
            "upscale()",
            "no_upscale()",
            "fill(auto,1)",
            "crop(#,#,#,#)",
            "padding(red,#,#,#,#)",
            "focal(#x#:#x#)",
            "round_corner(#)",
            "watermark(m,repeat,-#p,#,#,#)");
    int planned = 0;
    for (int round = 0; round < 5 * ROUNDS; round++) {
      StringBuilder path = new StringBuilder();
      segments.stream().filter(_ -> random.nextBoolean()).forEach(path::append);
      path.append("filters:");
      random.ints(3, 0, filters.size()).forEach(pick -> path.append(filters.get(pick)).append(':'));
      String filled = Pattern.compile("#").matcher(path + "/a").replaceAll(_ -> anyNumber());
      try {
        assertThat(plan(filled, anySize()).canvas().pixels()).isPositive();
        planned++;
      } catch (Problem refused) {
        assertThat(refused.code()).isIn(ErrorCode.INVALID_PARAMETER, ErrorCode.IMAGE_TOO_LARGE);
      }
    }
    assertThat(planned).isGreaterThan(2 * ROUNDS);
  }

  @Test
  void manualCrop_countsFromTheUntrimmedImage() {
    Framing.Subject whole = ThumborChecks.subject(new Size(100, 100));
    Framing.Subject trimmed = new Framing.Subject(whole.image(), new Region(20, 20, 60, 60), 8192);

    assertThat(plan("trim/10x30:50x99/a", trimmed).region()).isEqualTo(new Region(20, 30, 30, 50));
  }

  @Test
  void folderNamedLikeASize_staysPartOfTheImage() {
    assertThat(ThumborUrl.parse("30x20/640x480/a.jpg").image()).isEqualTo("640x480/a.jpg");
    assertThat(ThumborUrl.parse("30x20/smart%2Fa+b.jpg").image()).isEqualTo("smart/a+b.jpg");
  }

  private String anyNumber() {
    return random.nextInt(20) == 0
        ? "9999999999"
        : Integer.toString(random.nextInt(1 << random.nextInt(11)));
  }

  private Size anySize() {
    return new Size(
        1 + random.nextInt(1 << random.nextInt(13)), 1 + random.nextInt(1 << random.nextInt(13)));
  }

  private static String text(Size size) {
    return size.width() + "x" + size.height();
  }

  private static Size size(String text) {
    String[] sides = text.split("x", 2);
    return new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
  }
}
