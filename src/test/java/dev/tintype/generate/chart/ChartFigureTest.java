package dev.tintype.generate.chart;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.TestImages;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Round charts, meters and value labels. */
class ChartFigureTest {
  private static final int LIME = 0xff00ff00;
  private static final String TWO = "{data:[1,3],backgroundColor:['red','blue']}";
  private static final String BAR = "{data:[8],backgroundColor:'red'}";
  private static final String TO_TEN = "scales:{y:{min:0,max:10}},";
  private final TestService service = TestService.shared();

  private Reply post(String path, String type, String datasets, String options) {
    return service.post(
        path, "{type:'%s',data:{datasets:[%s]},options:{%s}}".formatted(type, datasets, options));
  }

  /** Every option must have been understood. */
  private BufferedImage draw(String path, String type, String datasets, String options) {
    Reply reply = post(path, type, datasets, options).expect(200);
    assertThat(reply.header("Tintype-Ignored")).isNull();
    return reply.image();
  }

  private BufferedImage draw(String type, String datasets, String options) {
    return draw("/v1/chart", type, datasets, options);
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

  @Test
  void halfDoughnut_inRadiansOrDegrees_isOneArch() {
    BufferedImage degrees = draw("doughnut", TWO, "rotation:-90,circumference:180");
    Rectangle arch = where(degrees, RED).union(where(degrees, BLUE));
    assertThat(arch.width).isCloseTo(2 * arch.height, within(6)).isGreaterThan(460);
    assertThat(where(degrees, RED).x).isEqualTo(arch.x);
    assertThat(where(degrees, RED).getMaxY()).isCloseTo(arch.getMaxY(), within(1.0));
    BufferedImage radians =
        draw("/v1/chart?v=2", "doughnut", TWO, "rotation:3.14159265,circumference:3.14159265");
    assertThat(where(radians, RED)).isEqualTo(where(degrees, RED));
  }

  @Test
  void polarArea_radius_followsTheValue() {
    BufferedImage image = draw("polarArea", TWO, "scales:{r:{display:false}}");
    assertThat(where(image, BLUE).width).isCloseTo(3 * where(image, RED).width, within(6));
    assertThat(where(image, RED).x).isCloseTo(250, within(2));
  }

  @Test
  void progressBar_length_isTheShareOfTheTrack() {
    String done = "{data:[25],backgroundColor:'red'}";
    assertThat(where(draw("progressBar", done, ""), RED).width).isCloseTo(476 / 4, within(1));
    BufferedImage half = draw("progressBar", done + ",{data:[50],backgroundColor:'blue'}", "");
    assertThat(where(half, RED).width).isCloseTo(where(half, BLUE).width, within(2));
  }

  @Test
  void radialGauge_arc_coversItsShareOfTheDomain() {
    BufferedImage image =
        draw(
            "radialGauge",
            "{data:[15],backgroundColor:'red'}",
            "domain:[10,30],trackColor:'blue',roundedCorners:false,centerArea:{fontColor:'lime'}");
    Rectangle arc = where(image, RED);
    assertThat(arc.getLocation()).isEqualTo(new Point(250, 12));
    assertThat(arc.width).isCloseTo(138, within(1));
    assertThat(arc.height).isCloseTo(138, within(1));
    assertThat(where(image, BLUE).width).isCloseTo(276, within(2));
    assertThat(where(image, LIME).getCenterX()).isCloseTo(250, within(4.0));
    assertThat(post("/v1/chart", "radialGauge", BAR, "domain:[5,5]").expect(400).text())
        .contains("options.domain");
  }

  @Test
  void gauge_needle_pointsAtTheValue() {
    String dial = "{value:%s,minValue:10,data:[20,30],backgroundColor:['red','blue']}";
    String options = "needle:{color:'lime'},valueLabel:{display:false}";
    BufferedImage middle = draw("gauge", dial.formatted(20), options);
    assertThat(where(middle, RED).width).isCloseTo(where(middle, BLUE).width, within(1));
    assertThat(where(middle, LIME).width).isLessThan(24);
    assertThat(where(middle, LIME).height).isGreaterThan(180);
    Rectangle end = where(draw("gauge", dial.formatted(99), options), LIME);
    assertThat(end.height).isLessThan(24);
    assertThat(end.getMaxX()).isGreaterThan(420);
  }

  @Test
  void outlabels_standOutsideThePie() {
    BufferedImage image =
        draw(
            "outlabeledPie",
            "{data:[1,1],backgroundColor:'red'}",
            "plugins:{outlabels:{text:'%v %p',backgroundColor:'lime',lineColor:'blue'}}");
    assertThat(where(image, LIME).x).isLessThan(where(image, RED).x - 40);
    assertThat(where(image, LIME).getMaxX()).isGreaterThan(where(image, RED).getMaxX() + 40);
  }

  @Test
  void doughnutLabel_longText_shrinksIntoTheHole() {
    String label =
        "plugins:{doughnutlabel:{labels:[{text:'1234567',color:'lime',font:{size:90}}]}}";
    Rectangle text = where(draw("doughnut", TWO, label), LIME);
    assertThat(new Rectangle(170, 120, 160, 60).contains(text)).as("%s", text).isTrue();
    assertThat(text.width).isGreaterThan(120);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/v1/chart", "/chart?dpr=1"})
  void valueLabels_white_standOnTheBar(String path) {
    BufferedImage image =
        draw(path, "bar", BAR, "plugins:{datalabels:{color:'white',font:{size:40}}}");
    Rectangle bar = where(image, RED);
    Rectangle text = where(image.getSubimage(bar.x, bar.y, bar.width, bar.height), WHITE);
    assertThat(text.getCenterY()).isCloseTo(bar.height / 2.0, within(3.0));
  }

  @Test
  void valueLabels_anchorAlignAndOffset_placeTheFrame() {
    String labels = TO_TEN + "plugins:{datalabels:{backgroundColor:'lime',%s}}";
    BufferedImage above = draw("bar", BAR, labels.formatted("anchor:'end',align:'top',offset:10"));
    assertThat(where(above, LIME).getMaxY()).isCloseTo(where(above, RED).y - 10, within(1.5));
    BufferedImage foot =
        draw("bar", BAR, labels.formatted("anchor:'start',align:'end',padding:10"));
    assertThat(where(foot, LIME).getMaxY()).isCloseTo(where(foot, RED).getMaxY() - 4, within(1.5));
    assertThat(where(foot, LIME).height).isCloseTo(34, within(2));
  }

  @Test
  void valueLabels_ofADataset_overrideTheChartOnes() {
    BufferedImage image =
        draw(
            "bar",
            BAR + ",{data:[8],backgroundColor:'blue',datalabels:{display:true}}",
            "plugins:{datalabels:{display:false,backgroundColor:'lime',anchor:'center'}}");
    assertThat(where(image, BLUE).contains(where(image, LIME))).isTrue();
  }

  @Test
  void valueLabels_functions_seeTheContext() {
    String data = "{label:'n',data:[%s],backgroundColor:'red'}";
    String functions =
        "plugins:{datalabels:{font:{size:30},display:c=>c.dataIndex>0,color:c=>c.dataset.data[c.dataIndex]>5?'lime':'blue',"
            + "formatter:(v,c)=>c.chart.data.datasets[c.datasetIndex].label+v*2}}";
    String plain =
        "plugins:{datalabels:{font:{size:30},display:[false,true],color:'lime',formatter:()=>'n16'}}";
    BufferedImage image = draw("bar", data.formatted("4,8"), functions);
    assertThat(TestImages.difference(image, draw("bar", data.formatted("4,8"), plain))).isZero();
    assertThat(where(image, LIME).x).isGreaterThan(300);
    assertThat(where(draw("bar", data.formatted("4,5"), functions), BLUE).x).isGreaterThan(300);
  }

  @Test
  void valueLabels_dataThatOnlyAFunctionReads_changesTheKey() {
    String data = "{data:[1],note:'%s',datalabels:{formatter:(v,c)=>c.dataset.note}}";
    Reply first = post("/v1/chart", "bar", data.formatted("a"), "");
    Reply second = post("/v1/chart", "bar", data.formatted("b"), "");
    assertThat(TestImages.difference(first.image(), second.image())).isPositive();
  }

  @Test
  void emoji_inATitle_isInColor() {
    String title = "title:{text:'💚 up',fontSize:40}";
    BufferedImage image = draw("/v1/chart?dpr=2", "bar", BAR, title);
    long green =
        Arrays.stream(image.getRGB(0, 0, 1000, 140, null, 0, 1000))
            .mapToObj(Rgba::new)
            .filter(pixel -> pixel.green() > pixel.red() + 30 && pixel.green() > pixel.blue() + 30)
            .count();
    assertThat(green).isBetween(2000L, 9000L);
    assertThat(post("/v1/chart?f=svg", "bar", BAR, title).expect(200).text())
        .doesNotContain("<image");
  }

  @Test
  void fontWeight_changesTitlesLegendsAndLabels() {
    for (String option :
        List.of(
            "title:{text:'T',fontStyle:'%s'}",
            "plugins:{legend:{labels:{font:{weight:'%s'}}}}",
            "plugins:{datalabels:{font:{weight:'%s'}}}")) {
      String data = "{label:'a',data:[1]}";
      BufferedImage bold = draw("bar", data, option.formatted("bold"));
      assertThat(TestImages.difference(bold, draw("bar", data, option.formatted("normal"))))
          .isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"polarArea", "gauge", "radialGauge", "progressBar", "outlabeledDoughnut"})
  void everyFigure_awkwardData_isDrawn(String type) {
    for (String data : List.of("", "null", "0,0", "-3,-1", "1e100,-1e100,1e-99")) {
      String dataset = "{value:1,data:[" + data + "]}";
      assertThat(post("/v1/chart?w=60&h=40", type, dataset, "").image().getWidth()).isEqualTo(60);
      assertThat(post("/v1/chart?w=3&h=2", type, dataset, "").image().getWidth()).isEqualTo(3);
    }
    assertThat(post("/v1/chart", type, "", "").image().getWidth()).isEqualTo(500);
  }
}
