package dev.tintype.images.spaces;

import org.jspecify.annotations.Nullable;

/**
 * Which spaces a query may touch. Every query of records or uploads takes one.
 *
 * @param space null for all
 */
public record Reach(@Nullable String space) {
  public static final Reach ALL = new Reach(null);

  public boolean covers(String other) {
    return space == null || space.equals(other);
  }
}
