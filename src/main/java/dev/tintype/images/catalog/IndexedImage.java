package dev.tintype.images.catalog;

import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import java.util.function.Supplier;

/**
 * What a rendering needs to know of a record.
 *
 * @param content gives the original, or throws for a file that is not an image
 */
public record IndexedImage(String space, boolean isPrivate, Supplier<Original> content) {
  /** With its key and the index's own entry. */
  public static final int BYTES = 440;

  /** That it is no image is told only to those who may see it. */
  static IndexedImage of(ImageRecord record) {
    try {
      Original original = record.original();
      return new IndexedImage(record.space(), record.isPrivate(), () -> original);
    } catch (Problem noImage) {
      return new IndexedImage(
          record.space(),
          record.isPrivate(),
          () -> {
            throw noImage;
          });
    }
  }
}
