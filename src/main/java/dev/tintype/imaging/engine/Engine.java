package dev.tintype.imaging.engine;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Decodes, transforms and encodes pixels. Methods block, are safe to call from many threads, and
 * report bad input as a {@link dev.tintype.base.problem.Problem}: {@code corrupt_image} for a
 * damaged or truncated file, {@code unsupported_type} for a kind of file that this engine cannot
 * read.
 *
 * <p>Every result is upright, in sRGB and without metadata. Methods that take an {@link Allowance}
 * state their estimated time and memory to it before they decode.
 */
public interface Engine {
  /** The longest side of the preview that {@link #reduce} returns. */
  int PREVIEW_SIDE = 100;

  /** {@code native} or {@code portable}. */
  String name();

  /** The libraries behind it and their versions, for the log and for cache keys. */
  String version();

  boolean writes(Format format);

  /** Whether it has a decoder for the type. */
  boolean reads(InputType type);

  /**
   * Reads the header and counts the frames. Decodes no pixels, whatever size the file claims. A
   * type with a risky header is left {@link ImageFile#UNMEASURED}.
   */
  ImageFile probe(Path file, InputType type);

  /** Describes a page, from 1, of a probed file whose type has pages or a risky header. */
  ImageFile measure(ImageFile input, int page, Allowance allowance);

  /**
   * Decodes every frame to prove the file whole, and writes the copies from that same decode.
   *
   * @param copies largest first, each to be resized from its {@link Copy#parent}; may be empty
   * @return the first frame at {@code input.size().within(PREVIEW_SIDE)}
   * @throws IOException if a copy cannot be written
   */
  BufferedImage reduce(ImageFile input, List<Copy> copies, Allowance allowance) throws IOException;

  /** Whether it can write and read {@linkplain Copy#rawShrink raw} copies. */
  default boolean keepsRaw() {
    return false;
  }

  /**
   * As {@link #reduce}, for a JPEG and a list that starts with raw copies. Empty if it cannot do
   * that with this file, and then it has written nothing.
   */
  default Optional<BufferedImage> reduceRaw(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    return Optional.empty();
  }

  /** As {@link #reduceRaw}, but it proves nothing and makes no preview. */
  default boolean copyRaw(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    return false;
  }

  /** Carries out the plan and encodes the result. */
  default byte[] render(ImageFile input, Plan plan, Encoding encoding, Allowance allowance) {
    return render(input, plan, Optional.empty(), encoding, allowance);
  }

  /** The same, with a picture laid over the result. */
  byte[] render(
      ImageFile input,
      Plan plan,
      Optional<Overlay> overlay,
      Encoding encoding,
      Allowance allowance);

  /** Carries out the plan on the first frame. The result is {@code TYPE_INT_ARGB}. */
  BufferedImage pixels(ImageFile input, Plan plan, Allowance allowance);

  /** What {@link #encode} needs beside the image. */
  Cost costToEncode(Size size, boolean translucent, Encoding encoding);

  /** Encodes an sRGB image that was drawn in Java. The caller has allowed for its cost. */
  byte[] encode(BufferedImage image, Encoding encoding, Allowance allowance);

  /** The same, for work that nothing stops. */
  default byte[] encode(BufferedImage image, Encoding encoding) {
    return encode(image, encoding, Allowance.UNLIMITED);
  }
}
