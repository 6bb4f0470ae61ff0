package dev.tintype.generate.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.generate.chart.paint.SvgDocument;
import dev.tintype.generate.chart.paint.SvgGraphics;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChartSvgTest {
  private final TestService service = TestService.shared();

  private static BufferedImage paint(Consumer<Graphics2D> painter) {
    BufferedImage image = new BufferedImage(500, 300, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    painter.accept(graphics);
    graphics.dispose();
    return image;
  }

  private static BufferedImage render(String svg) {
    var in = new ByteArrayInputStream(svg.getBytes(UTF_8));
    var document =
        Objects.requireNonNull(new SVGLoader().load(in, null, LoaderContext.createDefault()));
    return paint(graphics -> document.render(null, graphics));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bar", "line", "doughnut", "radar", "scatter", "radialGauge"})
  void svg_looksLikeThePng_andHoldsNoText(String type) {
    String config =
        ("{type:'%s',data:{labels:['<script>','b','c'],datasets:[{label:'\"onload',data:[3,90,5],"
                + "borderDash:[6,4],fill:true}]},options:{title:{text:'</svg>&x;'},scales:{y:{max:8}}}}")
            .formatted(type);
    Reply reply = service.post("/v1/chart?format=svg", config).expect(200);
    assertThat(reply.header("Content-Type")).isEqualTo("image/svg+xml");
    assertThat(reply.text()).doesNotContain("script", "onload", "&", "<text");
    assertThat(
            TestImages.difference(render(reply.text()), service.post("/v1/chart", config).image()))
        .isLessThan(0.5);
  }

  @Test
  void gradientsClipsAndTransforms_areCarried() {
    Consumer<Graphics2D> painter =
        graphics -> {
          graphics.clip(new Rectangle(50, 50, 300, 100));
          graphics.translate(40, 0);
          Color[] colors = {Color.RED, new Color(0x8000ff00, true), Color.BLUE};
          graphics.setPaint(
              new LinearGradientPaint(0, 0, 400, 0, new float[] {0, 0.3f, 1}, colors));
          graphics.fill(new Rectangle(0, 0, 400, 300));
        };
    SvgDocument document = new SvgDocument(new Size(500, 300), new Size(500, 300));
    painter.accept(new SvgGraphics(document));
    assertThat(TestImages.difference(render(document.finish()), paint(painter))).isLessThan(0.5);
  }

  @Test
  void svg_ofTooManyShapes_isRefused() {
    String config =
        "{type:'scatter',data:{datasets:[{pointRadius:3,data:["
            + "1,2,3,4,".repeat(12_000)
            + "]}]}}";
    Reply reply = service.post("/chart?f=svg&dpr=1", config);
    assertThat(reply.expectProblem(422, "image_too_large").getString("detail")).contains("8 MiB");
  }
}
