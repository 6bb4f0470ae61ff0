package dev.tintype.imaging.steps;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.steps.VipsSteps;

/** {@link Gaussian} in libvips. */
final class VipsGaussian {
  /** Where a Gaussian is cut off: about three sigmas out. libvips' default narrows the blur. */
  private static final double GAUSSIAN_CUTOFF = 0.01;

  private VipsGaussian() {}

  static VipsImage blur(VipsImage image, double sigma) {
    BlurGrid grid = BlurGrid.of(sigma);
    int cell = grid.cell();
    if (cell == 1) {
      return blurExactly(image, sigma);
    }
    Size size = image.size();
    Size covered = grid.cells(size).scaled(cell);
    int margin = BlurGrid.MARGIN * cell;
    VipsImage cells =
        image
            .then("embed")
            .integer("x", margin)
            .integer("y", margin)
            .integer("width", covered.width())
            .integer("height", covered.height())
            .parsed("extend", "copy")
            .out()
            .then("shrink")
            .real("hshrink", cell)
            .real("vshrink", cell)
            .out()
            .computed();
    return VipsSteps.enlarge(blurExactly(cells, grid.sigma()).computed(), covered, "bilinear")
        .crop(new Region(margin, margin, size.width(), size.height()));
  }

  private static VipsImage blurExactly(VipsImage image, double sigma) {
    return image
        .then("gaussblur")
        .real("sigma", sigma)
        .real("min-ampl", GAUSSIAN_CUTOFF)
        .parsed("precision", "float")
        .out();
  }

  /** Rows of floats within the blur's reach, and a wide blur's cells before and after it. */
  static long memory(Size size, double sigma) {
    BlurGrid grid = BlurGrid.of(sigma);
    double rows = (size.longSide() + 6 * sigma) * (6 * grid.sigma() + grid.cell() + 64);
    return 32 * ((long) rows + (grid.cell() == 1 ? 0 : grid.cells(size).pixels()));
  }
}
