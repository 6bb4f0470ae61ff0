package dev.tintype.generate.chart.paint;

import dev.tintype.generate.chart.model.Gradient;
import java.awt.Color;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A gradient as Java2D paints it. */
final class GradientFill {
  private GradientFill() {}

  static Paint across(Rectangle2D area, Gradient gradient) {
    List<Gradient.Stop> stops = gradient.stops();
    float[] offsets = new float[stops.size()];
    // Java2D wants offsets that rise strictly, and as floats close ones would not.
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = (float) (stops.get(i).offset() * 0.999 + 0.001 * i / offsets.length);
    }
    boolean right = gradient.direction() != Gradient.Direction.VERTICAL;
    boolean down = gradient.direction() != Gradient.Direction.HORIZONTAL;
    return new LinearGradientPaint(
        (float) area.getX(),
        (float) area.getY(),
        (float) (right ? area.getMaxX() : area.getX()),
        (float) (down ? area.getMaxY() : area.getY()),
        offsets,
        stops.stream().map(stop -> stop.color().awt()).toArray(Color[]::new));
  }
}
