package dev.tintype.images.input;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;

/**
 * How much of an image's detail some work needs, which decides what copy may stand in for it.
 *
 * @param grid the upright size that {@code region} refers to
 * @param scaled what the region is resized to
 * @param oversampling how many pixels of a JPEG copy it needs along each side for one of its own
 */
public record PixelNeed(Size grid, Region region, Size scaled, double oversampling) {
  /** For output that would show a near copy's second filtering, or a JPEG copy's halved color. */
  public static final double FINE = 2;

  /** Any copy will do. */
  public static final PixelNeed NONE =
      new PixelNeed(new Size(1, 1), new Region(0, 0, 1, 1), new Size(0, 0), 1);

  private static final double FOR_JPEG = 1.2;

  /** WebP is made with a softer filter, which leaves less room for a near copy's own softness. */
  private static final double FOR_WEBP = 1.5;

  public static PixelNeed of(Size grid, Plan plan, Encoding encoding) {
    double lossy = encoding.format() == Format.WEBP ? FOR_WEBP : FOR_JPEG;
    return new PixelNeed(grid, plan.region(), plan.scaled(), encoding.halvesColor() ? lossy : FINE);
  }

  /** Whether the whole image at this size has so many pixels for each of the result's. */
  public boolean isMetBy(Size whole, double times) {
    Region part = region.rescaled(grid, whole);
    return part.width() >= scaled.width() * times && part.height() >= scaled.height() * times;
  }
}
