package dev.tintype.images.spec;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A URL syntax's arithmetic: which pixels a rendering takes, and what becomes of them. */
@FunctionalInterface
public interface Framing {
  /**
   * About how many units a drawing's long side is cut in. Syntaxes share results only if they
   * agree.
   */
  int VECTOR_GRID = 16_384;

  /**
   * @param content what trimming leaves of the upright image; all of it if there is none
   * @param maxSide the longest that a side of the canvas may be
   */
  record Subject(ImageInfo image, Region content, int maxSide) {}

  /**
   * @param grid the size that the regions refer to: the image's, or a multiple of it for finer cuts
   * @param plan whether it is animated is settled later, with the format
   * @param smartArea where the plan's region may slide to follow the content; null if it stays put
   */
  record Framed(Size grid, Plan plan, @Nullable Region smartArea) {}

  /** Throws a {@link dev.tintype.base.problem.Problem} if the request does not suit the image. */
  Framed frame(Subject subject);
}
