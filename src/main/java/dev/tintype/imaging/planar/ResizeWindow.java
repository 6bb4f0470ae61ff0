package dev.tintype.imaging.planar;

import dev.tintype.imaging.geometry.Region;

/**
 * What to resize: a rectangle whose edges may lie between pixels.
 *
 * @param softness how much wider than usual the filter is where it reduces
 */
public record ResizeWindow(double x, double y, double width, double height, double softness) {
  /** A region of a picture, as it lies in that picture decoded at 1/{@code shrink}. */
  public static ResizeWindow of(Region region, int shrink) {
    double by = shrink;
    return new ResizeWindow(
        region.x() / by, region.y() / by, region.width() / by, region.height() / by, 1);
  }

  public ResizeWindow softened(double by) {
    return new ResizeWindow(x, y, width, height, by);
  }
}
