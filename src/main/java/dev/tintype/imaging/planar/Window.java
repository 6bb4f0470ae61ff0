package dev.tintype.imaging.planar;

import dev.tintype.imaging.Region;

/** A rectangle whose edges may lie between pixels. */
public record Window(double x, double y, double width, double height) {
  /** A region of a picture, as it lies in that picture decoded at 1/{@code shrink}. */
  public static Window of(Region region, int shrink) {
    double by = shrink;
    return new Window(region.x() / by, region.y() / by, region.width() / by, region.height() / by);
  }
}
