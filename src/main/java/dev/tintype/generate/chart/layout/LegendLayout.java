package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.Chart.Style;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Names the series or slices in at most a third of the room, and counts those left over. */
final class LegendLayout {
  private static final double SWATCH = 10;
  private static final double INDENT = SWATCH + 6;
  private static final double GAP = 14;

  private record Entry(String text, Rgba fill, Rgba border) {}

  private final Canvas canvas;
  private final TextPainter pen;
  private final Side side;
  private final List<Entry> entries = new ArrayList<>();

  LegendLayout(Chart chart, Canvas canvas) {
    this.canvas = canvas;
    pen = canvas.pen(chart.legend());
    side = chart.legend().side();
    if (chart.kind().isPie() && !chart.series().isEmpty()) {
      Style style = chart.series().getFirst().style();
      for (int i = 0; i < chart.labels().size(); i++) {
        entries.add(new Entry(chart.labels().get(i), style.fill().at(i), style.fill().at(i)));
      }
    } else {
      for (Series series : chart.series()) {
        Style style = series.style();
        boolean solid = style.line() && !style.filled();
        Rgba fill = (solid ? style.stroke() : style.fill()).at(0);
        boolean plain = series.kind() == Kind.BAR && style.width() == 0;
        entries.add(new Entry(series.label(), fill, plain ? fill : style.stroke().at(0)));
      }
    }
    entries.removeIf(entry -> entry.text().isEmpty());
  }

  void draw(FreeArea room) {
    Rectangle2D free = room.free();
    double rowHeight = pen.lineHeight() + 3;
    double width = side.isUpright() ? free.getWidth() / 3 : free.getWidth();
    int maxRows = (int) (free.getHeight() / (side.isUpright() ? 1 : 3) / rowHeight);
    if (entries.isEmpty() || maxRows == 0) {
      return;
    }
    List<List<Entry>> rows = rows(width, maxRows);
    double widest = rows.stream().mapToDouble(this::width).max().orElse(0);
    Rectangle2D strip = room.take(side, side.isUpright() ? widest : rows.size() * rowHeight);
    room.take(side, side.isUpright() ? GAP : 6);
    double y = strip.getCenterY() - (rows.size() - 1) * rowHeight / 2;
    for (List<Entry> row : rows) {
      double x = side.isUpright() ? strip.getX() : strip.getCenterX() - width(row) / 2;
      for (Entry entry : row) {
        Shape swatch =
            new RoundRectangle2D.Double(
                canvas.snap(x) + 0.5,
                canvas.snap(y - SWATCH / 2) + 0.5,
                SWATCH - 1,
                SWATCH - 1,
                4,
                4);
        canvas.fill(swatch, entry.fill());
        canvas.hairline(swatch, entry.border());
        pen.draw(entry.text(), x + INDENT, y, 0);
        x += INDENT + pen.width(entry.text()) + GAP;
      }
      y += rowHeight;
    }
  }

  private List<List<Entry>> rows(double width, int maxRows) {
    List<List<Entry>> rows = new ArrayList<>();
    List<Entry> row = new ArrayList<>();
    rows.add(row);
    int placed = 0;
    for (Entry whole : entries) {
      Entry entry = new Entry(pen.fit(whole.text(), width - INDENT), whole.fill(), whole.border());
      if (!row.isEmpty() && !fits(row, entry, width)) {
        if (rows.size() == maxRows) {
          while (!row.isEmpty() && !fits(row, more(placed, width), width)) {
            row.removeLast();
            placed--;
          }
          row.add(more(placed, width));
          break;
        }
        row = new ArrayList<>();
        rows.add(row);
      }
      row.add(entry);
      placed++;
    }
    return rows;
  }

  private Entry more(int placed, double width) {
    String text = pen.fit("+" + (entries.size() - placed) + " more", width - INDENT);
    return new Entry(text, Rgba.TRANSPARENT, Rgba.TRANSPARENT);
  }

  private boolean fits(List<Entry> row, Entry next, double width) {
    return !side.isUpright() && width(row) + GAP + width(List.of(next)) <= width;
  }

  private double width(List<Entry> row) {
    return row.stream().mapToDouble(entry -> INDENT + pen.width(entry.text()) + GAP).sum() - GAP;
  }
}
