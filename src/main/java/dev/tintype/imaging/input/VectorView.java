package dev.tintype.imaging.input;

import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.util.Optional;

/**
 * The part of a vector file to draw: {@code window}, with the whole page stretched to {@code
 * whole}.
 *
 * @param load empty if nothing bounds the work, which only a child process may then do
 */
public record VectorView(Size whole, Region window, Optional<Load> load) {
  /** The heap in which a child process parses a file and decodes the images inside. */
  public static final long CHILD_HEAP = 128L << 20;

  /** Nanoseconds for a step that may never end. */
  public static final double ENDLESS = 3600e9;

  /**
   * What bounds the work on a drawing in which each shape is painted once.
   *
   * @param layers how many translucent groups may lie within one another
   */
  public record Load(int shapes, int characters, int layers) {}

  public static VectorView all(Size size, Optional<Load> load) {
    return new VectorView(size, Region.all(size), load);
  }

  long memory(Size drawn) {
    return load.map(known -> (4L << 20) + 4 * drawn.pixels() * (2 + known.layers()))
        .orElse(CHILD_HEAP + 20 * drawn.pixels());
  }

  public Effort effort(Size drawn) {
    double pixels = drawn.pixels();
    if (load.isEmpty()) {
      return Effort.of(0.5e9 + 40 * pixels, ENDLESS);
    }
    // At worst, each shape covers the picture and each edge crosses all its rows.
    double longest =
        10 * pixels * load.get().shapes() + 40.0 * load.get().characters() * drawn.height();
    return Effort.of(2e6 + 10 * pixels + longest / 20, longest);
  }
}
