package dev.tintype.images.input;

import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where a rendering's pixels come from: a stored image, a request's body or a file. */
public interface PixelInput {
  /** A fixed word that its renderings go by in the metrics. */
  String kind();

  /** Whether a record or a remote file has this content, so that facts about it may be stored. */
  boolean isKept();

  /** What planning needs to know. Decodes nothing. */
  Future<Original> describe(Caller caller);

  /**
   * Lends a file to decode until {@code use} completes. After a failure, it may call {@code use}
   * again with another file.
   *
   * @param need lets a reduced copy stand in if that will do; empty for the original
   * @param use gets a step that opens the file, and blocks
   */
  <T> Future<T> read(
      Optional<PixelNeed> need, Caller caller, Function<Supplier<ImageFile>, Future<T>> use);
}
