package dev.tintype.generate.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.TestService;
import dev.tintype.base.params.Parameters;
import dev.tintype.generate.avatar.AvatarGenerator;
import dev.tintype.generate.barcode.Barcodes;
import dev.tintype.generate.text.TextGenerator;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.portable.PortableEngine;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.imaging.text.Typeface;
import dev.tintype.platform.work.Allowance;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class GeneratorCostTest {
  private static final Fonts FONTS = new Fonts(new FontSettings(null, List.of()));
  private static final Duration QUICK = Duration.ofMillis(50);

  /** Ends the work where it asks for memory, by when it must have stated its time. */
  private static final class Estimate implements Allowance {
    Duration time = Duration.ZERO;

    @Override
    public void expect(Duration stated) {
      time = stated.compareTo(time) > 0 ? stated : time;
    }

    @Override
    public void reserve(long bytes) {
      throw new CancellationException();
    }

    @Override
    public void check() {}

    @Override
    public void onStop(Runnable abort) {}
  }

  private static <S extends GeneratorSpec> Duration estimate(
      Generator<S> generator, String query, String body) {
    S spec =
        generator.read(
            new GeneratorInput(
                generator.paths().getFirst(), Parameters.parse(query), body.getBytes(UTF_8), null));
    GeneratorOutput output = new GeneratorOutput(new PortableEngine(), Encoding.of(Format.PNG));
    Estimate estimate = new Estimate();
    assertThatThrownBy(() -> generator.render(spec, output, estimate))
        .isInstanceOf(CancellationException.class);
    return estimate.time;
  }

  @Test
  void avatarsAndText_areQuickUnlessLargeOrLong() {
    AvatarGenerator avatars = new AvatarGenerator(FONTS, 8192);
    assertThat(estimate(avatars, "size=256", "Ada Byron")).isLessThan(QUICK);
    assertThat(estimate(avatars, "size=8192", "Ada Byron")).isGreaterThan(QUICK);
    TextGenerator text = new TextGenerator(FONTS, 8192);
    assertThat(estimate(text, "noise=1", "Hello")).isLessThan(QUICK);
    assertThat(estimate(text, "w=8192&h=8192&font_size=8192", "Hello")).isGreaterThan(QUICK);
    assertThat(estimate(text, "w=90&h=90", "i ".repeat(127))).isGreaterThan(QUICK);
  }

  @Test
  void barcodes_areQuickUnlessLargeOrMany() {
    Generator<?> pdf417 =
        Barcodes.generators(FONTS, 8192).stream()
            .filter(one -> one.kind().equals("pdf417"))
            .findFirst()
            .orElseThrow();
    assertThat(estimate(pdf417, "", "Hello")).isLessThan(QUICK);
    assertThat(estimate(pdf417, "bar_width=30&bar_height=100", "x".repeat(600)))
        .isGreaterThan(QUICK);
    assertThat(estimate(pdf417, "macro_rows=90&ec_level=8", "x".repeat(200_000)))
        .isGreaterThan(Duration.ofSeconds(1));
  }

  @Test
  void encoding_isAddedToDrawing_forEachImage() {
    Estimate job = new Estimate();
    Allowance encoder = EncoderAllowance.expect(job, Duration.ofMillis(2), 10);
    assertThat(job.time).isEqualTo(Duration.ofMillis(20));
    encoder.expect(Duration.ofMillis(3));
    assertThat(job.time).isEqualTo(Duration.ofMillis(50));
  }

  @Test
  void pileOfMarks_isRefusedWithoutBeingSorted() {
    String pile = "a" + "\u0301".repeat(2000) + "\u0323".repeat(2000);
    assertThat(Typeface.normalize(pile)).isEqualTo(pile);
    assertThat(TestService.shared().post("/v1/text", pile).status()).isEqualTo(400);
    assertThat(Typeface.normalize("\u03b1\u0313\u0301\u0345".repeat(255)))
        .isEqualTo("\u1f84".repeat(255));
  }

  @Test
  void longBody_parsedInAnotherLane_keepsItsEnvelope() {
    String body =
        "{width:321,chart:{type:'bar',data:{datasets:[{data:[1]}]}}" + " ".repeat(7 << 20) + "}";
    assertThat(TestService.shared().post("/v1/chart", body).image().getWidth()).isEqualTo(321);
  }
}
