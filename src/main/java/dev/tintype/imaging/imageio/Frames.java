package dev.tintype.imaging.imageio;

import java.awt.image.BufferedImage;

/** The frames of a file, decoded one at a time. */
public interface Frames extends AutoCloseable {
  /**
   * Decodes the next of the source's frames.
   *
   * @throws java.util.NoSuchElementException after the last
   */
  Frame next();

  /** How many times the animation plays; 0 is forever. */
  int plays();

  /** May be called again, and from another thread to make a running {@link #next} fail early. */
  @Override
  void close();

  /**
   * The whole canvas as it is shown at one time.
   *
   * @param image the caller's to change: sRGB, not yet oriented, {@code TYPE_INT_ARGB} if the
   *     source has alpha and else {@code TYPE_INT_RGB}
   */
  record Frame(BufferedImage image, int delayMillis) {}
}
