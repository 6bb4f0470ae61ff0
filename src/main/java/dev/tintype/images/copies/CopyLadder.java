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
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The copies that an image may have. Few of them are ever made.
 *
 * <ul>
 *   <li>A <b>halving</b> is an upright sRGB file of a half, a quarter and so on of the size. A
 *       photo also has <b>steps</b> between its smaller halvings. Together these are the rungs.
 *   <li>A <b>raw rung</b> is a photo's rung that has not been encoded.
 *   <li>A <b>scaled decode</b> is a JPEG's samples just as the decoder gave them, also raw.
 * </ul>
 */
final class CopyLadder {
  private static final int SMALLEST_SIDE = 200;

  /** Larger copies would cost much memory and disk, for sizes that are seldom asked. */
  private static final long LARGEST_PIXELS = 16_000_000;

  private static final long LARGEST_RAW_PIXELS = 8_000_000;

  /** A photo has this many rungs for each halving, so that less is resized for a small size. */
  private static final int STEPS = 3;

  private static final long LARGEST_DIVIDED_PIXELS = 1_600_000;

  /** What the decoder leaves to the filter in any case. */
  private static final double DECODE_OVERSAMPLING = 1.5;

  /** Decoding a pixel of a copy takes about as long as resizing it. */
  private static final int ENCODED_COST = 2;

  // Each starts a copy's name. Raise it with any change to what a name stands for.
  private static final String ENCODED = "v2-";
  private static final String RAW = "raw1-";

  /** Release 0.1.0 ignored nclx and cICP, and its copies do not say which originals had one. */
  private static final Set<InputType> MISCOLORED =
      Set.of(InputType.HEIC, InputType.AVIF, InputType.PNG);

  private final ImageInfo image;
  private final Path folder;

  CopyLadder(ImageInfo image, Path folder) {
    this.image = image;
    this.folder = folder;
  }

  /** All that may be there, of this release or an earlier one. */
  List<Copy> all() {
    List<Copy> rungs = rungs();
    return Stream.of(
            scaledDecodes().stream(),
            rungs.stream().flatMap(rung -> raw(rung).stream()),
            rungs.stream(),
            MISCOLORED.contains(image.type()) ? Stream.<Copy>empty() : halvings("").stream())
        .flatMap(Function.identity())
        .toList();
  }

  /** Of the copies that leave the filter enough pixels, the one that costs least to start from. */
  static Optional<Copy> cheapest(List<Copy> copies, PixelNeed need) {
    return copies.stream()
        .filter(copy -> serves(copy, need))
        .min(Comparator.comparingLong(CopyLadder::cost));
  }

  static boolean serves(Copy copy, PixelNeed need) {
    double times = copy.type() == InputType.JPEG ? need.oversampling() : PixelNeed.FINE;
    return need.isMetBy(
        copy.size(), copy.rawShrink() > 1 ? Math.min(times, DECODE_OVERSAMPLING) : times);
  }

  static long cost(Copy copy) {
    return copy.size().pixels() * (copy.isRaw() ? 1 : ENCODED_COST);
  }

  /** Those of release 0.1.0 have none. */
  static boolean hasChecksum(Copy copy) {
    return copy.isRaw() || copy.name().startsWith(ENCODED);
  }

  /** Largest first. */
  List<Copy> scaledDecodes() {
    Size whole = image.size();
    return IntStream.of(2, 4, 8)
        .filter(_ -> image.type() == InputType.JPEG)
        .mapToObj(
            shrink ->
                new Copy(
                    folder.resolve(RAW + shrink + ".ycc"),
                    InputType.JPEG,
                    new Size(
                        Math.ceilDiv(whole.width(), shrink), Math.ceilDiv(whole.height(), shrink)),
                    shrink))
        .filter(
            copy ->
                copy.size().longSide() > SMALLEST_SIDE
                    && copy.size().pixels() <= LARGEST_RAW_PIXELS)
        .toList();
  }

  /** Empty for a rung that is not a photo's. */
  Optional<Copy> raw(Copy rung) {
    Size size = rung.size();
    return rung.type() == InputType.JPEG && size.pixels() <= LARGEST_RAW_PIXELS
        ? Optional.of(
            new Copy(
                folder.resolve(RAW + size.width() + "x" + size.height() + ".ycc"),
                InputType.JPEG,
                size,
                1))
        : Optional.empty();
  }

  /** Largest first. */
  List<Copy> rungs() {
    List<Copy> rungs = new ArrayList<>();
    for (Copy halving : halvings()) {
      rungs.add(halving);
      boolean divided =
          halving.type() == InputType.JPEG && halving.size().pixels() <= LARGEST_DIVIDED_PIXELS;
      for (int step = 1; divided && step < STEPS; step++) {
        Size size = halving.size().scaled(Math.pow(0.5, (double) step / STEPS));
        if (size.longSide() >= SMALLEST_SIDE) {
          String name = ENCODED + size.width() + "x" + size.height() + ".jpg";
          rungs.add(new Copy(folder.resolve(name), InputType.JPEG, size));
        }
      }
    }
    return rungs;
  }

  /** Largest first. */
  List<Copy> halvings() {
    return halvings(ENCODED);
  }

  private List<Copy> halvings(String prefix) {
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
