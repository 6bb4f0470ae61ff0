package dev.tintype.imaging.engine;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * One way from a source to a result. For each job of an {@link Engine} it offers an attempt, or
 * nothing if the source or the sizes do not suit it. Making an offer decodes nothing.
 */
public interface PixelPath {

  /** See {@link Engine#render}. */
  Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding);

  /** See {@link Engine#pixels}. */
  default Optional<Attempt<BufferedImage>> pixels(PixelTask task) {
    return Optional.empty();
  }

  /** See {@link Engine#reduce}. */
  default Optional<Attempt<BufferedImage>> reduce(ImageFile input, List<Copy> copies) {
    return Optional.empty();
  }

  /** Work that has not begun, and what it will need. */
  record Attempt<T>(Cost cost, Work<T> work) {}

  /** Does the work, with its memory already reserved. */
  interface Work<T> {
    /** Empty if it declines the file on reading it, and then it has freed all that it held. */
    Optional<T> run(Allowance allowance) throws IOException;
  }
}
