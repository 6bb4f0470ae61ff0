package dev.tintype.generate.chart;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.Ink;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartTest {
  private static final String BAR = "{type:'bar',data:{labels:['a','b'],datasets:[{data:[1,2]}]}}";
  private final TestService service = TestService.shared();

  private Reply get(String config, String query) {
    return service.get("/v1/chart?c=" + UrlText.encode(config) + query);
  }

  private static String config(String type, String datasets, String options) {
    return "{type:'%s',data:{datasets:[%s]},options:{%s}}".formatted(type, datasets, options);
  }

  private BufferedImage draw(String type, String datasets, String options) {
    return service.post("/v1/chart", config(type, datasets, options)).image();
  }

  private static Rectangle where(BufferedImage image, int argb) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (image.getRGB(x, y) == argb) {
          bounds.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    assertThat(bounds.isEmpty()).as("no pixel is %08x", argb).isFalse();
    return bounds;
  }

  private static String redAndBlue(String red, String blue) {
    return "{data:[%s],backgroundColor:'red'},{data:[%s],backgroundColor:'rgb(0, 0, 255)'}"
        .formatted(red, blue);
  }

  @Test
  void bars_groupedStackedAndHorizontal_areInProportion() {
    BufferedImage grouped = draw("bar", redAndBlue("10", "'20'"), "");
    assertThat(where(grouped, BLUE).height).isCloseTo(2 * where(grouped, RED).height, within(2));
    assertThat(where(grouped, BLUE).x).isGreaterThan((int) where(grouped, RED).getMaxX());

    BufferedImage stacked = draw("bar", redAndBlue("10", "20"), "scales:{y:{stacked:true}}");
    assertThat(where(stacked, BLUE).getMaxY()).isEqualTo(where(stacked, RED).y);
    assertThat(where(stacked, BLUE).x).isEqualTo(where(stacked, RED).x);

    BufferedImage lying = draw("horizontalBar", redAndBlue("-10", "20"), "");
    assertThat(where(lying, BLUE).width).isCloseTo(2 * where(lying, RED).width, within(2));
    assertThat(where(lying, RED).getMaxX()).isEqualTo(where(lying, BLUE).x);
  }

  @Test
  void axes_rangeLogarithmAndSecond_scaleTheBars() {
    BufferedImage range = draw("bar", redAndBlue("20", "40"), "scales:{y:{min:10,max:40}}");
    assertThat(where(range, BLUE).height).isCloseTo(3 * where(range, RED).height, within(3));

    BufferedImage log =
        draw("bar", redAndBlue("10", "100"), "scales:{y:{type:'logarithmic',min:1}}");
    assertThat(where(log, BLUE).height).isCloseTo(2 * where(log, RED).height, within(2));

    BufferedImage two =
        draw(
            "bar",
            "{data:[5],backgroundColor:'red'},{data:[500],backgroundColor:'blue',yAxisID:'y1'}",
            "scales:{y:{max:10},y1:{max:1000,position:'right'}}");
    assertThat(where(two, BLUE).height).isEqualTo(where(two, RED).height);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          data:[1,2],backgroundColor:"#12345"|data:[1,2]|backgroundColor
          data:[1,2],backgroundColor:["var(--a)"]|data:[1,2]|backgroundColor
          data:[1,2],backgroundColor:["red","none"]|data:[1,2],backgroundColor:["red","#e69f00"]|backgroundColor
          data:[1,2],borderWidth:"thick"|data:[1,2]|borderWidth
          data:[1,2],hidden:"perhaps"|data:[1,2]|hidden
          data:[1,"N/A",2]|data:[1,null,2]|data
          """)
  void unreadableValue_isPassedOverAndNamedOnQuickChartsRouteOnly(
      String faulty, String sound, String option) {
    String config = config("bar", "{" + faulty + "}", "");
    Reply drawn = service.post("/chart", config);
    assertThat(drawn.header("Tintype-Ignored")).isEqualTo("data.datasets.0." + option);
    BufferedImage expected = service.post("/chart", config("bar", "{" + sound + "}", "")).image();
    assertThat(drawn.image().getRGB(0, 0, 1000, 600, null, 0, 1000))
        .isEqualTo(expected.getRGB(0, 0, 1000, 600, null, 0, 1000));
    assertThat(service.post("/v1/chart", config).json().getString("detail"))
        .startsWith("data.datasets.0." + option + " takes");
  }

  @Test
  void line_null_isAGapUnlessSpanned() {
    String line = "{data:[1,1,null,1,1],borderColor:'red',borderWidth:6,spanGaps:%s}";
    BufferedImage broken = draw("line", line.formatted(false), "");
    Rectangle ink = where(broken, RED);
    assertThat(broken.getRGB((int) ink.getCenterX(), (int) ink.getCenterY())).isNotEqualTo(RED);
    assertThat(
            draw("line", line.formatted(true), "")
                .getRGB((int) ink.getCenterX(), (int) ink.getCenterY()))
        .isEqualTo(RED);
  }

  @Test
  void line_filledAndMixed_liesOverTheBars() {
    BufferedImage image =
        draw(
            "bar",
            "{data:[4,4],backgroundColor:'red'},{type:'line',data:[2,2],fill:true,backgroundColor:'blue'}",
            "");
    assertThat(where(image, BLUE).height).isCloseTo(where(image, RED).height / 2, within(5));
  }

  @Test
  void pieAndDoughnut_slices_runClockwiseFromTheTop() {
    String slices = "{data:[1,3],backgroundColor:['red','rgba(0,0,255,1)']}";
    BufferedImage pie = draw("pie", slices, "");
    assertThat(pie.getRGB(270, 130)).isEqualTo(RED);
    assertThat(pie.getRGB(230, 130)).isEqualTo(BLUE);
    BufferedImage doughnut = draw("doughnut", slices, "");
    assertThat(doughnut.getRGB(270, 130)).isEqualTo(WHITE);
    assertThat(doughnut.getRGB(330, 70)).isEqualTo(RED);
  }

  @Test
  void bubbles_positionAndRadius_areKept() {
    BufferedImage image = draw("bubble", redAndBlue("{x:1,y:1,r:10}", "{x:2,y:2,r:20}"), "");
    assertThat(where(image, RED).width).isCloseTo(20, within(2));
    assertThat(where(image, BLUE).width).isCloseTo(40, within(2));
    assertThat(where(image, BLUE).x).isGreaterThan(where(image, RED).x);
    assertThat(where(image, BLUE).y).isLessThan(where(image, RED).y);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "line",
        "bar",
        "horizontalBar",
        "pie",
        "doughnut",
        "scatter",
        "bubble",
        "radar",
        "sparkline"
      })
  void everyType_awkwardData_drawsWithinTheImage(String type) {
    for (String data : List.of("", "null", "5", "0,0", "7,7,7", "-3,-1,-2", "1e100,-1e100,1e-99")) {
      String config =
          ("{type:'%s',data:{labels:['%s','王小明','محمد'],datasets:[{label:'%2$s',data:[%s]}]},"
                  + "options:{title:{text:'%2$s'},plugins:{datalabels:{}}}}")
              .formatted(type, "A very long label ".repeat(12), data);
      Rectangle ink = Ink.bounds(get(config, "").image());
      int edge = type.equals("sparkline") ? 0 : 1;
      assertThat(new Rectangle(edge, edge, 500 - 2 * edge, 300 - 2 * edge).contains(ink))
          .as("%s at %s", data, ink)
          .isTrue();
      assertThat(get(config, "&w=3&h=2").image().getWidth()).isEqualTo(3);
    }
  }

  @Test
  void options_bothSpellings_shareOneImage() {
    String data = "{label:'a',data:[1,2]}";
    Reply two =
        get(
            config(
                "bar",
                data,
                "title:{display:true,text:'T'},legend:{position:'left'},scales:{yAxes:[{ticks:{min:0,max:5},scaleLabel:{display:true,labelString:'Y'}}]}"),
            "");
    Reply three =
        get(
            config(
                "bar",
                data,
                "plugins:{title:{text:\"T\"}, legend:{position:'left'},},scales:{y:{min:0,max:'5',title:{text:'Y'}}}"),
            "");
    assertThat(three.expect(200).header("ETag")).isEqualTo(two.header("ETag"));
    assertThat(two.header("Tintype-Ignored")).isNull();
    assertThat(three.header("Tintype-Ignored")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title:{text:'T'}",
        "legend:{position:'right'}",
        "legend:false",
        "plugins:{datalabels:{display:true}}",
        "scales:{x:{title:{text:'X'}}}"
      })
  void captions_given_changeThePixels(String option) {
    String data = "{label:'a',data:[1,2]}";
    assertThat(TestImages.difference(draw("bar", data, option), draw("bar", data, "")))
        .isPositive();
  }

  @Test
  void quickChart_namesDefaultsAndEnvelope_apply() {
    BufferedImage usual = service.get("/chart?chart=" + UrlText.encode(BAR)).image();
    assertThat(TestImages.size(usual)).isEqualTo(new Size(1000, 600));
    assertThat(usual.getRGB(0, 0) >>> 24).isZero();
    for (Object chart : List.of(BAR, '"' + BAR + '"')) {
      Reply reply =
          service.post(
              "/chart",
              "{chart:%s,width:'200',height:100,devicePixelRatio:1,backgroundColor:'red',key:'k'}"
                  .formatted(chart));
      assertThat(TestImages.size(reply.image())).isEqualTo(new Size(200, 100));
      assertThat(reply.image().getRGB(0, 0)).isEqualTo(RED);
      assertThat(reply.header("Tintype-Ignored")).isEqualTo("key");
    }
    String encoded = UrlText.encode(Base64.getEncoder().encodeToString(BAR.getBytes(UTF_8)));
    assertThat(service.get("/chart?encoding=base64&bkg=blue&c=" + encoded).image().getRGB(0, 0))
        .isEqualTo(BLUE);
  }

  @Test
  void unsupportedOptions_given_areNamed() {
    Reply reply =
        get(
            config(
                "line",
                "{data:[1],hoverRadius:4}",
                "animation:{},scales:{x:{type:'time'}},responsive:true"),
            "&ttl=60");
    assertThat(reply.expect(200).header("Tintype-Ignored"))
        .isEqualTo("data.datasets.0.hoverRadius, options.scales.x.type, options.responsive");
    assertThat(reply.header("Cache-Control")).contains("max-age=60");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"function(v){return v}", "(v) => v", "v => v", "getGradientFillHelper('x')"})
  void code_whereAValueBelongs_isNamed_andTheChartIsDrawn(String code) {
    String chart =
        "{type:'bar',data:{datasets:[{data:[1,%s],borderWidth:%<s,hidden:%<s}]},options:%<s}";
    Reply reply = get(chart.formatted(code), "").expect(200);
    assertThat(reply.header("Tintype-Ignored"))
        .isEqualTo(
            "data.datasets.0.data, data.datasets.0.borderWidth, data.datasets.0.hidden, options");
    assertThat(reply.header("ETag")).isEqualTo(get(chart.formatted("null"), "").header("ETag"));
  }

  @Test
  void badInput_ofAnyKind_namesTheCause() {
    service.get("/v1/chart").expectInvalid("c");
    get("[1]", "").expectInvalid("c");
    get("{type:", "").expectInvalid("c");
    get(BAR, "&w=8000&dpr=2").expectInvalid("dpr");
    assertThat(get(config("sankey", "", ""), "").expectInvalid("c").getString("detail"))
        .contains("radar");
    assertThat(get(config("bar", "{data:['x']}", ""), "").expectInvalid("c").getString("detail"))
        .contains("data.datasets.0.data");
    get(config("bar", "{data:[1]}", "title:{text:'\\u0378'}"), "")
        .expectProblem(422, "unsupported_text");
  }

  @Test
  void limits_passed_areRefused() {
    for (String config :
        List.of(
            config("line", "{data:[" + "1,".repeat(100_001) + "]}", ""),
            config("line", "{data:[" + "1,".repeat(1_300_000) + "]}", ""),
            config("pie", "{data:[" + "1,".repeat(1001) + "]}", ""),
            config("line", "{},".repeat(101), ""),
            "{a:".repeat(30))) {
      service.post("/v1/chart", config).expectProblem(422, "data_too_long");
    }
  }

  @Test
  void line_atThePointLimit_keepsASingleSpike() {
    String data = "0,".repeat(50_000) + "9," + "0,".repeat(49_999);
    assertThat(
            where(draw("line", "{borderColor:'red',borderWidth:3,data:[" + data + "]}", ""), RED)
                .height)
        .isGreaterThan(220);
  }
}
