package dev.tintype.generate.chart;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.generate.chart.layout.Scale;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.read.ChartJson;
import dev.tintype.generate.chart.read.ChartReader;
import dev.tintype.generate.chart.read.ConfigOption;
import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Charts on x and y axes. Most are bare, so that their plot is the image less its margin. */
class ChartAxesTest {
  private static final String LINE = "borderColor:'red',borderWidth:4,pointRadius:0,";
  private static final String BAR = "backgroundColor:'red',";
  private final TestService service = TestService.shared();

  private Reply post(String path, String type, String data, String options) {
    return service.post(path, "{type:'%s',data:{%s},options:{%s}}".formatted(type, data, options));
  }

  private BufferedImage draw(String type, String data, String options) {
    Reply reply = post("/v1/chart?w=424&h=224", type, data, options).expect(200);
    assertThat(reply.header("Tintype-Ignored")).isNull();
    return reply.image();
  }

  private static String bare(String x, String y) {
    return "scales:{x:{display:false,%s},y:{display:false,min:0,max:10,%s}},".formatted(x, y);
  }

  private static String one(String dataset) {
    return "datasets:[{" + dataset + "}]";
  }

  /** The pixel at a share of the plot's width and a value from 0 to 10. */
  private static int at(BufferedImage image, double share, double value) {
    return image.getRGB((int) (12 + 400 * share), (int) (212 - 20 * value));
  }

  private static long redInRow(BufferedImage image, int y) {
    return IntStream.range(0, image.getWidth()).filter(x -> image.getRGB(x, y) == RED).count();
  }

  @Test
  void bars_floating_spanTheirPair() {
    BufferedImage image = draw("bar", one(BAR + "data:[[2,6],[9,7]]"), bare("", ""));
    assertThat(List.of(at(image, .25, 2.1), at(image, .25, 5.9), at(image, .75, 8)))
        .containsOnly(RED);
    assertThat(List.of(at(image, .25, 1.9), at(image, .25, 6.1), at(image, .75, 6)))
        .containsOnly(WHITE);
  }

  @Test
  void bars_breadthAndCorners_areAsAsked() {
    String data = BAR + "data:[5],";
    assertThat(redInRow(draw("bar", one(data + "barThickness:30"), bare("", "")), 150))
        .isEqualTo(30);
    assertThat(
            redInRow(
                draw("bar", one(data + "barPercentage:0.5"), bare("categoryPercentage:1", "")),
                150))
        .isEqualTo(200);
    BufferedImage round = draw("bar", one(data + "barThickness:60,borderRadius:30"), bare("", ""));
    assertThat(redInRow(round, 114)).isBetween(10L, 30L);
    assertThat(redInRow(round, 210)).isEqualTo(60);
  }

  @Test
  void axes_reversed_runTheOtherWay() {
    BufferedImage image =
        draw("bar", one(BAR + "data:[2,8]"), bare("reverse:true", "ticks:{reverse:true}"));
    assertThat(List.of(at(image, .25, 2.1), at(image, .75, 8.1))).containsOnly(RED);
    assertThat(List.of(at(image, .25, 1.9), at(image, .75, 7.9))).containsOnly(WHITE);
  }

  @Test
  void line_steppedOrCurved_leavesTheStraightWay() {
    assertThat(at(draw("line", one(LINE + "data:[2,8],stepped:true"), bare("", "")), .9, 2))
        .isEqualTo(RED);
    assertThat(at(draw("line", one(LINE + "data:[2,8],steppedLine:'after'"), bare("", "")), .1, 8))
        .isEqualTo(RED);
    for (String curve : List.of("tension:0.4", "cubicInterpolationMode:'monotone'")) {
      BufferedImage image = draw("line", one(LINE + "data:[2,8,2]," + curve), bare("", ""));
      assertThat(at(image, .5, 8)).isEqualTo(RED);
      assertThat(at(image, .44, 7.85)).isEqualTo(RED);
      assertThat(at(image, .375, 6.5)).isEqualTo(WHITE);
    }
  }

  @Test
  void valueAxis_ofCategories_runsDownwards() {
    BufferedImage image =
        draw(
            "line",
            "xLabels:['a','b'],yLabels:['new','open','done']," + one(LINE + "data:['new','open']"),
            "scales:{xAxes:[{display:false}],yAxes:[{display:false,type:'category'}]}");
    assertThat(at(image, .5, 7.5)).isEqualTo(RED);
  }

  @Test
  void fill_toAnotherSeries_coversOnlyTheBand() {
    BufferedImage image =
        draw(
            "line",
            "datasets:[{data:[2,4]},{data:[8,8],fill:'-1',backgroundColor:'blue'}]",
            bare("", ""));
    assertThat(List.of(at(image, .5, 3.3), at(image, .5, 7.7))).containsOnly(BLUE);
    assertThat(List.of(at(image, .5, 2.7), at(image, .5, 8.3))).containsOnly(WHITE);
  }

  @Test
  void filledLine_onQuickChartsRoute_doesNotReachForZero() {
    String data = one(LINE + "data:[100,110]");
    BufferedImage image = post("/chart?w=424&h=224&dpr=1", "line", data, "").image();
    assertThat(redInRow(image, 180)).isPositive();
    assertThat(redInRow(post("/v1/chart?w=424&h=224&v=2", "line", data, "").image(), 180)).isZero();
  }

  @Test
  void timeAxis_datesOutOfOrder_areSpacedAndJoinedByTime() {
    String points = "data:[{x:'2024-01-11',y:2},{x:'2024-01-01',y:2},{t:1704240000000,y:8}]";
    BufferedImage image = draw("line", one(LINE + points), bare("type:'time'", ""));
    assertThat(List.of(at(image, .1, 5), at(image, .2, 7.95), at(image, .6, 5))).containsOnly(RED);
    assertThat(at(image, .5, 2)).isEqualTo(WHITE);
    BufferedImage even = draw("line", one(LINE + points), bare("type:'timeseries'", ""));
    assertThat(at(even, .25, 5)).isEqualTo(RED);
  }

  @Test
  void bars_betweenDates_makeASchedule() {
    BufferedImage image =
        draw(
            "horizontalBar",
            "labels:['a']," + one(BAR + "data:[['2024-01-03','2024-01-08']]"),
            "scales:{y:{display:false},x:{display:false,type:'time',min:'2024-01-01',max:'2024-01-11'}}");
    assertThat(redInRow(image, 112)).isCloseTo(200, within(1L));
    assertThat(at(image, .21, 5)).isEqualTo(RED);
  }

  @Test
  void annotations_inBothSpellings_standAtTheirValues() {
    String data = "labels:['a','b','c']," + one("data:[1,1,1]");
    String box = "{type:'box',xMin:'b',yMin:2,yMax:4,backgroundColor:'blue'}";
    String line =
        "{type:'line',borderColor:'red',label:{enabled:true,content:'Aim',position:'end'},";
    BufferedImage two =
        draw(
            "line",
            data,
            bare("", "")
                + "annotation:{annotations:[%s,%smode:'horizontal',scaleID:'y-axis-0',value:7}]}"
                    .formatted(box, line));
    BufferedImage three =
        draw(
            "line",
            data,
            bare("", "")
                + "plugins:{annotation:{annotations:{a:%s,b:%syMin:7,yMax:7}}}}"
                    .formatted(box, line));
    assertThat(TestImages.difference(two, three)).isZero();
    assertThat(List.of(at(two, .1, 7), at(two, .55, 3), at(two, .45, 3)))
        .containsExactly(RED, BLUE, WHITE);
    assertThat(at(two, .95, 7.45)).isEqualTo(0xff333333);
  }

  private static List<String> ticks(String axis, boolean version2) {
    String config =
        "{type:'bar',data:{labels:['a','b'],datasets:[{data:[1]}]},options:{scales:{%s}}}";
    Chart chart =
        ChartReader.read(new ConfigOption(ChartJson.parse(config.formatted(axis))), version2, true);
    return axis.startsWith("x")
        ? Scale.ofLabels(chart.index(), chart.labels()).tickLabels()
        : Scale.of(chart.values().getFirst(), DoubleStream.of(0.3), 3).tickLabels();
  }

  @Test
  void callback_onEachKindOfAxis_wordsTheTicks() {
    assertThat(ticks("y:{ticks:{callback:v=>v+'%'}}", false))
        .containsExactly("0%", "0.1%", "0.2%", "0.3%");
    assertThat(
            ticks(
                "y:{type:'logarithmic',min:1,max:1000,ticks:{callback:(v,i)=>i%2?null:'$'+v}}",
                false))
        .containsExactly("$1", "", "$100", "");
    assertThat(ticks("x:{ticks:{callback:v=>v+'!'}}", true)).containsExactly("a!", "b!");
    assertThat(ticks("x:{ticks:{callback:v=>v+'!'}}", false)).containsExactly("0!", "1!");
    assertThat(
            ticks("x:{ticks:{callback:function(v){return this.getLabelForValue(v)+'!'}}}", false))
        .containsExactly("a!", "b!");
  }

  @Test
  void callback_onATimeAxis_changesWhatIsDrawn() {
    String data = "labels:['2024-01-01','2024-01-05']," + one("data:[1,2]");
    String axis = "scales:{x:{type:'time',time:{displayFormats:{day:'%s'}},ticks:{%s}}}";
    assertThat(
            TestImages.difference(
                post("/chart", "line", data, axis.formatted("D", "callback:v=>v+'.'")).image(),
                post("/chart", "line", data, axis.formatted("D.", "")).image()))
        .isZero();
  }

  @Test
  void gradient_asAFill_runsFromTopToBottom() {
    String fill =
        "data:[10,10],fill:true,backgroundColor:getGradientFillHelper('vertical',['red','blue'])";
    BufferedImage image = draw("line", one(fill), bare("", ""));
    assertThat(at(image, .5, 9) >> 16 & 0xff).isGreaterThan(200);
    assertThat(at(image, .5, 1) & 0xff).isGreaterThan(200);
  }

  @Test
  void tickFormat_currency_wordsTheTicks() {
    String config =
        "{type:'bar',data:{datasets:[{data:[2000]}]},options:{plugins:{tickFormat:{style:'currency',currency:'USD'}}}}";
    Chart chart = ChartReader.read(new ConfigOption(ChartJson.parse(config)), true, true);
    assertThat(Scale.of(chart.values().getFirst(), DoubleStream.of(2000), 2).tickLabels())
        .containsExactly("$0.00", "$1,000.00", "$2,000.00");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'2024-01-01'",
        "0,1",
        "'0001-01-01','9999-12-31'",
        "'2024-01-01','2024-01-01',null",
        "'2024-01-01 00:00:00.001','2024-01-01','2124-01-01'"
      })
  void timeAxis_awkwardDates_isDrawn(String labels) {
    for (String axis :
        List.of(
            "type:'time'",
            "type:'timeseries',reverse:true",
            "type:'time',time:{unit:'millisecond',stepSize:1}",
            "type:'time',time:{unit:'year',stepSize:1e9}",
            "type:'time',min:'3000-01-01'",
            "type:'timeseries',max:'1000-01-01'")) {
      String data =
          "labels:[%s],datasets:[{data:[1,2,3]},{type:'line',tension:1,fill:0,data:[3,1,2]}]";
      assertThat(draw("bar", data.formatted(labels), "scales:{x:{" + axis + "}}").getWidth())
          .isEqualTo(424);
    }
  }
}
