package dev.tintype.generate.chart.layout;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.LabelContext;
import dev.tintype.generate.chart.model.NumberText;
import dev.tintype.generate.chart.model.OutlabelOptions;
import dev.tintype.generate.chart.model.PlainText;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.Sector;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Labels around a pie, each with a line to its slice. Where room runs out, small slices have none.
 */
final class OutlabelLayout {
  private static final int MAX_LABELS = 60;
  private static final Pattern FIELD = Pattern.compile("%([lpv])(?:\\.(\\d))?");

  private record Label(LabelBox box, Rgba line, double share) {
    double height() {
      return box.ink(0, 0).getHeight() + 2;
    }
  }

  private record Spoke(Label label, Sector sector) {}

  private final Canvas canvas;
  private final Rectangle2D area;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final List<Spoke> spokes = new ArrayList<>();
  private final double stretch;
  private final double lineWidth;

  OutlabelLayout(Chart chart, Series series, Canvas canvas, Rectangle2D area) {
    this.canvas = canvas;
    this.area = area;
    int number = chart.series().indexOf(series);
    OutlabelOptions options = chart.valueLabels().series().get(number).outside();
    stretch = options == null ? 0 : Math.min(options.stretch(), area.getHeight() / 10);
    lineWidth = options == null ? 0 : options.lineWidth();
    if (options == null) {
      return;
    }
    double[] values = series.points().y();
    double total = PieLayout.total(series);
    List<Integer> largest =
        IntStream.range(0, values.length)
            .filter(i -> PieLayout.share(values[i]) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -PieLayout.share(values[i])))
            .limit(MAX_LABELS)
            .toList();
    for (int i : largest) {
      LabelContext context = chart.valueLabels().context(number, i, canvas.steps());
      double share = PieLayout.share(values[i]) / total;
      String name = chart.labels().get((int) series.points().x()[i]);
      List<String> lines =
          template(options, context, chart, share).stream()
              .map(line -> fill(line, options, name, values[i], share))
              .toList();
      if (options.style().display().flag(context) && !lines.stream().allMatch(String::isEmpty)) {
        Rgba fill = PieLayout.fill(series, i);
        LabelBox box = new LabelBox(canvas, options.style(), lines, context, fill);
        labels.put(i, new Label(box, options.lineColor().color(context).orElse(fill), share));
      }
    }
  }

  private static List<String> template(
      OutlabelOptions options, LabelContext context, Chart chart, double share) {
    Map<String, Object> fields = new HashMap<>(context.fields());
    fields.put("labels", chart.labels());
    fields.put("percent", share);
    return Optional.ofNullable(options.style().formatter())
        .flatMap(function -> context.lines(function, List.of(fields)))
        .orElse(options.template());
  }

  private static String fill(
      String line, OutlabelOptions options, String name, double value, double share) {
    String filled =
        FIELD
            .matcher(line)
            .replaceAll(
                field ->
                    switch (field.group(1)) {
                      case "p" -> round(share * 100, field.group(2), options.percentDigits()) + "%";
                      case "v" -> round(value, field.group(2), options.valueDigits());
                      default -> Matcher.quoteReplacement(name);
                    });
    return PlainText.of(TextNode.valueOf(filled));
  }

  private static String round(double value, @Nullable String digits, int otherwise) {
    int scale = digits == null ? otherwise : Integer.parseInt(digits);
    return NumberText.value(
        BigDecimal.valueOf(value).setScale(scale, RoundingMode.HALF_UP).doubleValue());
  }

  /** What the labels leave of the area for the pie. */
  Rectangle2D rest(Rectangle2D whole) {
    double x = 0;
    double y = 0;
    for (Label label : labels.values()) {
      x = Math.max(x, label.box().ink(0, 0).getWidth() + stretch);
      y = Math.max(y, label.height() + stretch);
    }
    x = Math.min(x, whole.getWidth() * 0.35);
    y = Math.min(y, whole.getHeight() * 0.3);
    return new Rectangle2D.Double(
        whole.getX() + x, whole.getY() + y, whole.getWidth() - 2 * x, whole.getHeight() - 2 * y);
  }

  void add(int point, Sector sector) {
    Label label = labels.get(point);
    if (label != null && label.box().ink(0, 0).getWidth() <= area.getWidth()) {
      spokes.add(new Spoke(label, sector));
    }
  }

  void draw() {
    column(1);
    column(-1);
  }

  /**
   * @param side 1 for the right of the pie, and -1 for its left
   */
  private void column(int side) {
    List<Spoke> column = new ArrayList<>(spokes);
    column.removeIf(spoke -> (Math.cos(spoke.sector().middle()) >= 0) != (side > 0));
    column.sort(Comparator.comparingDouble(spoke -> -spoke.label().share()));
    while (!column.isEmpty()
        && column.stream().mapToDouble(spoke -> spoke.label().height()).sum() > area.getHeight()) {
      column.removeLast();
    }
    column.sort(Comparator.comparingDouble(spoke -> Math.sin(spoke.sector().middle())));
    // Labels are pushed down out of each other's way, and then up from the bottom edge.
    double[] ys = new double[column.size()];
    double edge = area.getY();
    for (int i = 0; i < ys.length; i++) {
      Sector sector = column.get(i).sector();
      double half = column.get(i).label().height() / 2;
      ys[i] = Math.max(edge + half, sector.at(sector.outer() + stretch + half).getY());
      edge = ys[i] + half;
    }
    edge = area.getMaxY();
    for (int i = ys.length - 1; i >= 0; i--) {
      double half = column.get(i).label().height() / 2;
      ys[i] = Math.min(ys[i], edge - half);
      edge = ys[i] - half;
    }
    List<Point2D> centres = new ArrayList<>();
    for (int i = 0; i < ys.length; i++) {
      centres.add(lead(column.get(i), ys[i], side));
    }
    for (int i = 0; i < ys.length; i++) {
      column.get(i).label().box().draw(centres.get(i).getX(), ys[i], Rgba.TRANSPARENT);
    }
  }

  /** Draws the line to a label at this height, and gives the label's centre. */
  private Point2D lead(Spoke spoke, double y, int side) {
    Sector sector = spoke.sector();
    double half = spoke.label().box().ink(0, 0).getWidth() / 2;
    double reach = sector.outer() + stretch;
    double rise = Math.max(0, Math.abs(y - sector.y()) - spoke.label().height() / 2);
    double out = Math.max(2, Math.sqrt(Math.max(0, reach * reach - rise * rise)));
    double x =
        Math.max(
            area.getX() + half, Math.min(area.getMaxX() - half, sector.x() + side * (out + half)));
    Point2D end = new Point2D.Double(x - side * half, y);
    canvas.stroke(
        new Line2D.Double(sector.at(sector.outer()), end), spoke.label().line(), lineWidth);
    return new Point2D.Double(x, y);
  }
}
