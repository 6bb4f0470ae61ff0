package dev.tintype.imaging.plan;

import dev.tintype.base.hash.Canonical;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.geometry.Size;

/**
 * A change to the resized and turned picture that keeps its size. A step is a record of numbers,
 * flags, lists and other such records, so that it can be sent to a child process as it is.
 */
public interface Step extends Canonical {
  /** False if its values leave every picture as it is. */
  boolean changesPixels();

  /**
   * Changes the picture in place.
   *
   * @param checkStop throws once the job has been stopped; long work calls it now and then
   */
  void apply(ArgbPixels picture, Runnable checkStop);

  /** Unless overridden, that of one pass in Java, with the copies to and from it. */
  default Effort effort(Size picture, boolean nativeEngine) {
    double nanos = ArgbPixels.PASS_NANOS * picture.pixels();
    return Effort.of(nanos, nanos);
  }

  /** The most bytes that it holds at once. Unless overridden, those of the copies. */
  default long memory(Size picture, boolean nativeEngine) {
    return ArgbPixels.PASS_BYTES * picture.pixels();
  }
}
