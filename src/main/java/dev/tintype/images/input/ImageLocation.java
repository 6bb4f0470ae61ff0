package dev.tintype.images.input;

import io.vertx.core.Future;

/** Where an image is, before anyone has looked: a stored image's id, or a remote file. */
@FunctionalInterface
public interface ImageLocation {
  record Found(PixelInput pixels, CachePolicy caching) {}

  /** The cause of a failure after which looking again finds other content. */
  final class Changed extends RuntimeException {
    public Changed() {
      super("the file has changed", null, false, false);
    }
  }

  Future<Found> find(Viewer viewer);

  /** For pixels that are at hand. */
  static ImageLocation of(PixelInput pixels) {
    return _ -> Future.succeededFuture(new Found(pixels, CachePolicy.LASTING));
  }

  /** The same image, for which its source is asked anew the first time that this word is seen. */
  default ImageLocation withCacheBuster(String buster) {
    return this;
  }
}
