package dev.tintype.imaging.input;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A reduced copy of a source: upright, in sRGB, 8 bits deep and without metadata.
 *
 * @param type JPEG, at {@link #JPEG_QUALITY} and perhaps with color at half resolution, or PNG
 * @param rawShrink zero for an encoded file. Otherwise it holds a JPEG's samples: at 1 those of
 *     such a copy, and above that what the decoder gave at that fraction, still as they were
 *     stored.
 */
public record Copy(Path file, InputType type, Size size, int rawShrink) {
  public static final int JPEG_QUALITY = 92;

  /** A little over two, since a halving drops an odd row or column. */
  private static final double MOST_REDUCTION = 2.02;

  /** An encoded one. */
  public Copy(Path file, InputType type, Size size) {
    this(file, type, size, 0);
  }

  public boolean isRaw() {
    return rawShrink > 0;
  }

  public String name() {
    return String.valueOf(file.getFileName());
  }

  /** A scaled decode stands for the original at its whole size, so that no edge is rounded. */
  public ImageFile asFile(ImageInfo original) {
    Size whole = rawShrink > 1 ? original.size() : size;
    return new ImageFile(
        file,
        type,
        whole,
        Turn.NONE,
        1,
        original.hasAlpha(),
        0,
        1,
        VectorView.all(whole, Optional.empty()),
        rawShrink);
  }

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
