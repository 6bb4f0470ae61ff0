package dev.tintype.generate.chart;

import dev.tintype.Fuzzing;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Parameters;
import dev.tintype.generate.chart.layout.ChartLayout;
import dev.tintype.generate.chart.model.ChartSpec;
import dev.tintype.generate.chart.paint.ChartPainter;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.Allowance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fuzzes chart configurations. The first byte chooses the route, and the rest is the body. */
public final class ChartFuzzer {
  private static final Fonts FONTS = new Fonts(new FontSettings(null, List.of()));
  private static final ChartGenerator GENERATOR = new ChartGenerator(FONTS, 200);
  private static final String DATA =
      "data:{labels:['a',['b','c'],3],datasets:[{label:'d',data:[1,-2.5,null],fill:true,"
          + "backgroundColor:['red','#0f08'],borderWidth:2,borderDash:[2,1],tension:0.4},"
          + "{data:[4,5,6]}]}";

  private ChartFuzzer() {}

  public static Fuzzing.Start start() {
    List<String> seeds = new ArrayList<>();
    for (String type : Fuzzing.words("bar line pie doughnut radar horizontalBar")) {
      seeds.add("0{type:'" + type + "'," + DATA + "}");
    }
    seeds.add(
        "0{type:'line',data:{datasets:[{data:[1,20]}]},options:{plugins:{title:{display:true,text:"
            + "'t',font:{size:9}},legend:{position:'left'},datalabels:{display:true}},scales:{y:"
            + "{type:'logarithmic',min:1,max:50,ticks:{stepSize:5}}}}}");
    seeds.add(
        "1{type:'bar',data:{datasets:[{data:[1,2]},{type:'line',data:[3]}]},options:{scales:{yAxes:"
            + "[{stacked:true,ticks:{min:0,max:9,stepSize:1},scaleLabel:{labelString:'y'}}]}}}");
    seeds.add(
        "1{type:'bar',data:{labels:['2024-01-01','Mar 5, 2024'],datasets:[{borderRadius:4,data:"
            + "[[1,2],3]},{type:'line',fill:0,stepped:true,data:[3,1]}]},options:{scales:{x:{type:"
            + "'time',time:{unit:'day',parser:'YYYY-MM-DD'}}},annotation:{annotations:[{type:'line',"
            + "value:2,label:{enabled:true,content:'a'}},{type:'box',xMin:'2024-02'}]}}}");
    seeds.add("0{type:'scatter',data:{datasets:[{pointRadius:3,data:[{x:1,y:2},{x:3,y:4}]}]}}");
    seeds.add("1{width:90,height:60,chart:\"{type:'pie',data:{datasets:[{data:[1,2]}]}}\"}");
    seeds.add(
        "1{type:'pie',data:{labels:[...Array(2).keys()],datasets:[{data:[1+1,undefined,3]}]},options:"
            + "{plugins:{datalabels:{formatter:(v,c)=>{let s=0;for(const x of c.dataset.data){s+=x}"
            + "return [`${(v*100/s).toFixed(1)}%`,c.chart.data.labels.map(l=>l+'').join('-')]}}}}}");
    seeds.add(
        "1{type:'line',data:{labels:[new Date(2020,0,1),new Date('2020-02-01')],datasets:[{data:[1,2],"
            + "borderColor:'hsl(9,50%,50%)',backgroundColor:getGradientFillHelper('both',['red','tan'])"
            + "}]},options:{scales:{xAxes:[{type:'time'}],yAxes:[{ticks:{callback:function(v){return "
            + "v>1?v.toLocaleString('de',{style:'percent'}):String(v).replace(/0+$/,'')}}}]}}}");
    for (String type : Fuzzing.words("polarArea outlabeledPie radialGauge gauge progressBar")) {
      seeds.add("1{type:'" + type + "',data:{datasets:[{value:2,data:[1,3]}]}}");
    }
    return new Fuzzing.Start(
        seeds.stream().map(Fuzzing::bytes).toList(),
        Fuzzing.words(
            """
            1e308 -1e308 1e-320 1e999 1e15 0.0000001 NaN Infinity null true false [] {} '' /* */ //
            auto axis backgroundColor beginAtZero borderColor borderDash borderWidth bottom color
            cutout cutoutPercentage data display donut drawOnChartArea false fill fontColor
            fontSize grid gridLines hidden horizontalBar horizontalbar id indexAxis label
            labelString left legend lineTension max min options origin pointBackgroundColor
            pointRadius position radius right scale scaleLabel scales showLine spanGaps stack
            stacked start suggestedMax suggestedMin tension text ticks title top true type
            => ... ?. ?? while(1) return Math.max Array(1e9) .repeat( .padStart( .reduce( .split(
            """));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    GeneratorInput request =
        new GeneratorInput(
            input[0] % 2 == 0 ? "/v1/chart" : "/chart",
            Parameters.parse(null),
            Arrays.copyOfRange(input, 1, input.length),
            null);
    Fuzzing.mayRefuse(
        () -> {
          ChartSpec spec = GENERATOR.read(request);
          spec.addTo(new CanonicalForm());
          ChartPainter.paint(spec, ChartLayout.layOut(spec, FONTS, Allowance.UNLIMITED));
        });
  }
}
