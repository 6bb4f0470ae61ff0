package dev.tintype.generate.chart.paint;

import dev.tintype.generate.chart.model.CostMeter;
import dev.tintype.platform.work.Allowance;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What a chart will draw, gathered first so that its cost is known before any pixel is set. */
public final class DrawList implements CostMeter {
  /** Java2D cannot break off a shape, so one that takes more nanoseconds is drawn in bands. */
  static final double LONGEST = 100e6;

  private static final int BAND_ROWS = 128;

  private final Allowance allowance;
  private final double dpr;
  private final List<Consumer<Graphics2D>> steps = new ArrayList<>();
  private double nanos;

  public DrawList(Allowance allowance, double dpr) {
    this.allowance = allowance;
    this.dpr = dpr;
  }

  /** For work that is about to be done, such as measuring text. It states the cost so far. */
  @Override
  public void spend(double cost) {
    nanos += cost;
    state();
  }

  /** Tells the allowance the cost so far. */
  public void state() {
    allowance.expect(time());
    allowance.check();
  }

  public Duration time() {
    return Duration.ofNanos((long) nanos);
  }

  /** A step that is short, or that checks the allowance as it goes. */
  void add(double cost, Consumer<Graphics2D> step) {
    nanos += cost;
    steps.add(step);
  }

  /** A step that draws one shape, which lies between these heights. */
  public void addShape(double cost, double top, double bottom, Consumer<Graphics2D> step) {
    add(
        cost,
        graphics -> {
          if (cost <= LONGEST || graphics instanceof SvgGraphics) {
            step.accept(graphics);
          } else {
            inBands(graphics, top, bottom, step);
          }
        });
  }

  private void inBands(Graphics2D graphics, double top, double bottom, Consumer<Graphics2D> step) {
    for (int row = (int) (top * dpr) - 1; row <= bottom * dpr + 1; row += BAND_ROWS) {
      allowance.check();
      Graphics2D band = (Graphics2D) graphics.create();
      try {
        // Cut between the image's own pixels, so that bands meet without a seam.
        band.setTransform(new AffineTransform());
        band.clipRect(0, row, Short.MAX_VALUE * 2, BAND_ROWS);
        band.setTransform(graphics.getTransform());
        step.accept(band);
      } finally {
        band.dispose();
      }
    }
  }

  public void draw(Graphics2D graphics) {
    for (Consumer<Graphics2D> step : steps) {
      allowance.check();
      step.accept(graphics);
    }
  }
}
