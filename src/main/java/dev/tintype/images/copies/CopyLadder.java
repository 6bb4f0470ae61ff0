package dev.tintype.images.copies;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which reduced copies an image has, and which of them a rendering starts from. */
public final class CopyLadder {

  private static final int SMALLEST_SIDE = 200;

  /** Larger copies would cost much memory and disk, for sizes that are seldom asked. */
  private static final long LARGEST_PIXELS = 16_000_000;

  /** A photo has this many copies for each halving, so that less is decoded for a small size. */
  private static final int STEPS = 3;

  /** Steps down from a larger halving would slow an upload, for sizes that are seldom asked. */
  private static final long LARGEST_DIVIDED_PIXELS = 1_600_000;

  /** Starts a copy's name. Raise it with any change to what a name stands for. */
  private static final String VERSION = "v2-";

  /** The first release ignored nclx and cICP, and its copies do not say which originals had one. */
  private static final Set<InputType> MISCOLORED =
      Set.of(InputType.HEIC, InputType.AVIF, InputType.PNG);

  private CopyLadder() {}

  /**
   * The copies that a rendering can start from, cheapest first. Those that the first release made
   * come after one of today's of the same size.
   */
  static List<Copy> fitting(ImageInfo image, Path folder, PixelNeed need) {
    List<Copy> released =
        MISCOLORED.contains(image.type()) ? List.of() : halvings(image, folder, "");
    return Stream.concat(copies(image, folder).stream(), released.stream())
        .filter(
            copy ->
                need.isMetBy(
                    copy.size(),
                    copy.type() == InputType.JPEG ? need.oversampling() : PixelNeed.FINE))
        .sorted(Comparator.comparingLong(copy -> copy.size().pixels()))
        .toList();
  }

  static boolean isOfFirstRelease(Copy copy) {
    return !String.valueOf(copy.file().getFileName()).startsWith(VERSION);
  }

  /** What is made of an image today, largest first. Animations and small images have none. */
  static List<Copy> copies(ImageInfo image, Path folder) {
    List<Copy> copies = new ArrayList<>();
    for (Copy halving : halvings(image, folder, VERSION)) {
      copies.add(halving);
      boolean divided =
          halving.type() == InputType.JPEG && halving.size().pixels() <= LARGEST_DIVIDED_PIXELS;
      for (int step = 1; divided && step < STEPS; step++) {
        Size size = halving.size().scaled(Math.pow(0.5, (double) step / STEPS));
        if (size.longSide() >= SMALLEST_SIDE) {
          String name = VERSION + size.width() + "x" + size.height() + ".jpg";
          copies.add(new Copy(folder.resolve(name), InputType.JPEG, size));
        }
      }
    }
    return copies;
  }

  private static List<Copy> halvings(ImageInfo image, Path folder, String prefix) {
    List<Copy> copies = new ArrayList<>();
    boolean photo =
        switch (image.type()) {
          case JPEG, HEIC, AVIF, JXL -> !image.hasAlpha();
          case PNG, GIF, WEBP, TIFF, BMP, SVG, PDF -> false;
        };
    Size whole = image.size();
    for (int level = 1; image.frames() == 1 && !image.type().isVector(); level++) {
      Size size = new Size(whole.width() >> level, whole.height() >> level);
      if (size.longSide() < SMALLEST_SIDE || size.pixels() == 0) {
        break;
      }
      if (size.pixels() <= LARGEST_PIXELS) {
        Path file = folder.resolve(prefix + level + (photo ? ".jpg" : ".png"));
        copies.add(new Copy(file, photo ? InputType.JPEG : InputType.PNG, size));
      }
    }
    return copies;
  }
}
