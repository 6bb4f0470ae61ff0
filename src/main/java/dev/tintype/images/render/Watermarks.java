package dev.tintype.images.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Watermark;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** Finds the images that renderings lay over others, and keeps the latest ones decoded. */
final class Watermarks {
  private static final int MAX_SIDE = 1024;
  private static final long CACHE_BYTES = 16 << 20;

  record Found(PixelInput source, Original original, CachePolicy caching) {}

  private final Function<String, Future<PixelInput>> storedImages;
  private final PageCache pages;
  private final Renderer renderer;
  private final WorkerPool workers;
  private final SharedJobs<BufferedImage> decodes = new SharedJobs<>();
  private final Cache<String, BufferedImage> decoded =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_BYTES)
          .weigher(
              (String _, BufferedImage image) -> 1024 + 4 * image.getWidth() * image.getHeight())
          .expireAfterAccess(Duration.ofMinutes(10))
          .executor(Runnable::run)
          .build();

  Watermarks(
      Function<String, Future<PixelInput>> storedImages,
      PageCache pages,
      Renderer renderer,
      WorkerPool workers) {
    this.pages = pages;
    this.storedImages = storedImages;
    this.renderer = renderer;
    this.workers = workers;
  }

  /**
   * Empty if the request has no watermark. One that is gone fails it, rather than being left off.
   */
  Future<Optional<Found>> find(RenderSpec spec, Caller caller) {
    Watermark watermark = spec.watermark();
    if (watermark == null) {
      return Future.succeededFuture(Optional.empty());
    }
    Future<ImageLocation.Found> image =
        switch (watermark.image()) {
          case Watermark.Stored(String id) ->
              storedImages
                  .apply(id)
                  .map(pixels -> new ImageLocation.Found(pixels, CachePolicy.LASTING));
          case Watermark.Located(ImageLocation location) -> location.find(caller);
        };
    return image
        .compose(
            found ->
                pages
                    .describe(found.pixels(), 1, caller)
                    .map(
                        original ->
                            Optional.of(new Found(found.pixels(), original, found.caching()))))
        .recover(failure -> Future.failedFuture(explain(watermark, failure)));
  }

  /** Its absence must not pass for the image's, which a fallback would then replace. */
  private static Throwable explain(Watermark watermark, Throwable failure) {
    Problem problem = Problem.from(failure);
    if (watermark.image() instanceof Watermark.Stored) {
      return problem.code() == ErrorCode.NOT_FOUND
          ? Problem.invalid("watermark", "watermark must be the id of a stored image.")
          : failure;
    }
    return problem.code().isTemporary() || problem.code() == ErrorCode.INTERNAL_ERROR
        ? failure
        : Problem.invalid("watermark", "The watermark cannot be had. " + problem.detail());
  }

  Future<Optional<BufferedImage>> pixels(Optional<Found> mark, Caller caller) {
    if (mark.isEmpty()) {
      return Future.succeededFuture(Optional.empty());
    }
    String hash = mark.get().original().sha256();
    BufferedImage known = decoded.getIfPresent(hash);
    return known != null
        ? Future.succeededFuture(Optional.of(known))
        : decodes
            .join(hash, caller, everyone -> decode(mark.get().source(), everyone))
            .onSuccess(image -> decoded.put(hash, image))
            .map(Optional::of);
  }

  private Future<BufferedImage> decode(PixelInput source, Caller caller) {
    return source.read(
        Optional.empty(),
        caller,
        file ->
            workers.run(
                "watermark",
                caller,
                allowance -> renderer.pixels(file.get(), MAX_SIDE, allowance)));
  }
}
