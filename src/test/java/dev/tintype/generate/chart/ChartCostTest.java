package dev.tintype.generate.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.Parameters;
import dev.tintype.generate.chart.layout.ChartLayout;
import dev.tintype.generate.chart.model.ChartSpec;
import dev.tintype.generate.chart.paint.ChartPainter;
import dev.tintype.generate.chart.paint.DrawList;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.Allowance;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChartCostTest {
  private static final Fonts FONTS = new Fonts(new FontSettings(null, List.of()));
  private static final String ZIGZAG = list(2400, i -> i % 2);
  private static final String HUGE = "w=2000&h=2000&dpr=4";
  private final TestService service = TestService.shared();

  private static String list(int count, IntFunction<Object> item) {
    return IntStream.range(0, count)
        .mapToObj(i -> item.apply(i).toString())
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String bare(String type, String dataset) {
    return "{type:'%s',data:{datasets:[{%s}]},options:{scales:{x:{display:false},y:{display:false}}}}"
        .formatted(type, dataset);
  }

  private static ChartSpec read(String query, String config) {
    return new ChartGenerator(FONTS, 8192)
        .read(
            new GeneratorInput("/v1/chart", Parameters.parse(query), config.getBytes(UTF_8), null));
  }

  @Test
  void dashes_finerThanAPixel_areATintOfTheirShare() {
    String line = "borderColor:'black',borderWidth:20,pointRadius:0,data:[1,1],borderDash:";
    for (String dash : List.of("[0.5]", "[0.9,0.6]")) {
      BufferedImage image = service.post("/v1/chart", bare("line", line + dash)).image();
      assertThat(IntStream.range(50, 450).map(x -> image.getRGB(x, 150) & 0xff).distinct())
          .containsExactly(dash.equals("[0.5]") ? 127 : 102);
    }
    BufferedImage coarse = service.post("/v1/chart", bare("line", line + "[4]")).image();
    assertThat(IntStream.range(50, 450).map(x -> coarse.getRGB(x, 150) & 0xff)).contains(0, 255);
  }

  @Test
  void zigzag_withFineDashes_isOneEvenTint() {
    BufferedImage image =
        service
            .post(
                "/v1/chart?w=2500&h=1000",
                bare("line", "borderColor:'black',borderDash:[0.5],data:" + ZIGZAG))
            .image();
    assertThat(IntStream.range(200, 800).map(y -> image.getRGB(1200, y) & 0xff).distinct())
        .containsExactly(127);
  }

  @Test
  void pie_drawnInBands_hasNoSeams() {
    ChartSpec spec =
        read("w=4000&h=4000", "{type:'pie',data:{datasets:[{backgroundColor:'#0008',data:[1]}]}}");
    BufferedImage image =
        ChartPainter.paint(spec, ChartLayout.layOut(spec, FONTS, Allowance.UNLIMITED));
    assertThat(IntStream.range(60, 3940).map(y -> image.getRGB(1900, y)).distinct())
        .containsExactly(0xff777777);
  }

  static Stream<String> endless() {
    String across = list(2400, i -> "[" + i % 2 + "," + i + "]");
    return Stream.of(
        bare("scatter", "showLine:true,borderWidth:50,borderDash:[0.5],data:" + across),
        bare("bubble", "data:" + list(20_000, i -> "[" + i + ",1,200]")),
        bare("bar", "borderWidth:50,data:" + list(20_000, _ -> 1)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("endless")
  void chart_thatCannotFinish_isRefused(String config) {
    Reply reply = service.post("/v1/chart?w=1000&h=1000&dpr=4", config);
    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.text()).contains("This would take about");
  }

  static Stream<String> slow() {
    return Stream.of(
        bare("line", "data:" + ZIGZAG),
        bare("line", "borderDash:[1],data:" + ZIGZAG),
        bare("line", "fill:true,borderWidth:0,data:" + ZIGZAG),
        bare("radar", "borderWidth:0,pointRadius:0,data:" + list(1000, i -> 1 + i % 2 * 9)),
        bare("pie", "data:" + list(1000, _ -> 1)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("slow")
  void chart_whenStopped_leavesItsShapeUnfinished(String config) {
    int side = 3000;
    ChartSpec spec = read("bg=transparent&w=" + side + "&h=" + side, config);
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
    Watch watch =
        new Watch(
            () -> IntStream.range(1700, 1750).anyMatch(x -> image.getRGB(x, 600) >>> 24 > 40));
    DrawList steps = ChartLayout.layOut(spec, FONTS, watch);
    assertThat(watch.expected).isGreaterThan(Duration.ofMillis(50));
    Graphics2D graphics = image.createGraphics();
    assertThatThrownBy(() -> steps.draw(graphics)).isInstanceOf(CancellationException.class);
    assertThat(
            IntStream.range(side / 10, side / 2)
                .map(x -> image.getRGB(x, 2400) >>> 24)
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(40);
  }

  @Test
  void labels_manyAndLong_stateTheirCostAndStopWhileMeasured() {
    String labels = list(600, i -> "'" + i + " i".repeat(90) + "'");
    ChartSpec spec =
        read(HUGE, "{type:'horizontalBar',data:{labels:" + labels + ",datasets:[{data:[1]}]}}");
    Watch watch = new Watch(() -> false);
    watch.stop = () -> watch.checks > 50;
    assertThatThrownBy(() -> ChartLayout.layOut(spec, FONTS, watch))
        .isInstanceOf(CancellationException.class);
    assertThat(watch.expected).isGreaterThan(Duration.ofMillis(10));
  }

  @Test
  void ordinaryCharts_stayInTheQuickLane() {
    for (String type : List.of("bar", "line", "pie", "doughnut", "radar", "scatter")) {
      String dataset = "{label:'Sales',fill:true,data:" + list(12, i -> i * 7 % 10) + "},";
      String config =
          "{type:'%s',data:{labels:%s,datasets:[%s]}}"
              .formatted(type, list(12, i -> "'Month " + i + "'"), dataset.repeat(3));
      assertThat(ChartLayout.layOut(read("dpr=2", config), FONTS, Allowance.UNLIMITED).time())
          .isLessThan(Duration.ofMillis(25));
    }
  }

  private static final class Watch implements Allowance {
    BooleanSupplier stop;
    Duration expected = Duration.ZERO;
    int checks;

    Watch(BooleanSupplier stop) {
      this.stop = stop;
    }

    @Override
    public void expect(Duration time) {
      expected = time;
    }

    @Override
    public void reserve(long bytes) {}

    @Override
    public void check() {
      checks++;
      if (stop.getAsBoolean()) {
        throw new CancellationException();
      }
    }

    @Override
    public void onStop(Runnable abort) {}
  }
}
