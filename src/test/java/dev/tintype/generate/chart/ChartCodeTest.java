package dev.tintype.generate.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.TestService;
import java.awt.image.BufferedImage;
import java.net.URLEncoder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chart with code must look exactly like one with the code's results written out. */
class ChartCodeTest {
  private static TestService service;

  @BeforeAll
  static void start() {
    service = TestService.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void tickCallback_givesTheLabels() {
    String chart =
        "{type:'bar',data:{labels:%s,datasets:[{data:[1,2]}]},options:{scales:{x:{ticks:{callback:%s}}}}}";
    int[] expected = pixels(chart.formatted("['A!','B!']", "null"));
    assertThat(
            pixels(
                chart.formatted(
                    "['a','b']", "function(v){return this.getLabelForValue(v).toUpperCase()+'!'}")))
        .isEqualTo(expected);
    assertThat(pixels(chart.formatted("['a','b']", "v => 'AB'[v] + '!'"))).isEqualTo(expected);
    assertThat(pixels(chart.formatted("['a','b']", "v => 'AB'[v] + '?'"))).isNotEqualTo(expected);
    assertThat(pixels(chart.formatted("['A!','B!']", "v => { for (;;); }"))).isEqualTo(expected);
  }

  @Test
  void formatter_readsTheDataset() {
    String chart =
        "{type:'pie',data:{datasets:[{data:%s}]},options:{plugins:{datalabels:{formatter:%s}}}}";
    assertThat(
            pixels(
                chart.formatted("[1,3]", "(v,c) => v * 100 / c.dataset.data.reduce((a,b) => a+b)")))
        .isEqualTo(pixels(chart.formatted("[25,75]", "null")));
  }

  @Test
  void annotation_inVersion2_findsALabelThatIsANumber() {
    String chart =
        "{version:2,chart:{type:'line',data:{labels:[1,2,3,4],datasets:[{data:[1,2,1,2]}]},options:{annotation:"
            + "{annotations:[{type:'line',mode:'vertical',scaleID:'x-axis-0',value:%s}]}}}}";
    assertThat(pixels(chart.formatted("2")))
        .isEqualTo(pixels(chart.formatted("'2'")))
        .isNotEqualTo(pixels(chart.formatted("3")));
  }

  @Test
  void codeInADataset_isPartOfTheKey() {
    String chart =
        "{type:'bar',data:{datasets:[{data:[1],other:[moment(),getGradientFill(v=>v)],"
            + "datalabels:{formatter:v=>v+%d}}]}}";
    assertThat(pixels(chart.formatted(1))).isNotEqualTo(pixels(chart.formatted(2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hsl(120, 100%, 25%)|#008000",
        "hsla(-120deg 100% 50% / 50%)|#0000ff80",
        "rgb(127.6 0 100%)|#8000ff",
        "rgba(300, 0, 0, 1.9)|#ff0000"
      })
  void colors_areReadAsABrowserReadsThem(String css, String hex) {
    String chart = "{type:'bar',data:{datasets:[{data:[1],backgroundColor:'%s'}]}}";
    assertThat(pixels(chart.formatted(css))).isEqualTo(pixels(chart.formatted(hex)));
  }

  private static int[] pixels(String chart) {
    BufferedImage image =
        service
            .get("/v1/chart?w=200&h=120&c=" + URLEncoder.encode(chart, UTF_8))
            .expect(200)
            .image();
    return image.getRGB(0, 0, 200, 120, null, 0, 200);
  }
}
