package dev.tintype.imaging.input;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * A reduced copy of a source: upright, in sRGB, 8 bits deep and without metadata.
 *
 * @param type JPEG, at {@link #JPEG_QUALITY} and perhaps with color at half resolution, or PNG
 */
public record Copy(Path file, InputType type, Size size) {
  public static final int JPEG_QUALITY = 92;

  /** A little over two, since a halving drops an odd row or column. */
  private static final double MOST_REDUCTION = 2.02;

  /**
   * Which picture to resize to make this copy: the largest that is at most twice its size, or else
   * the smallest. A larger one would cost more, and many small steps would blur.
   *
   * @param made the pictures that exist so far, largest first
   */
  public <T> T parent(List<T> made, Function<T, Size> sizeOf) {
    return made.stream()
        .filter(picture -> sizeOf.apply(picture).longSide() <= MOST_REDUCTION * size.longSide())
        .findFirst()
        .orElse(made.getLast());
  }
}
