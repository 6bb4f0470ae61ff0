package dev.tintype.images.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Allowance;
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

  private final Function<String, ImageLocation> storedImages;
  private final FactStore facts;
  private final ImageOpener opener;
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
      Function<String, ImageLocation> storedImages,
      FactStore facts,
      ImageOpener opener,
      WorkerPool workers) {
    this.storedImages = storedImages;
    this.facts = facts;
    this.opener = opener;
    this.workers = workers;
  }

  /**
   * Empty if the request has no watermark. One that is gone fails it, rather than being left off.
   */
  Future<Optional<DescribedImage>> find(RenderSpec spec, Viewer caller) {
    Watermark watermark = spec.watermark();
    if (watermark == null) {
      return Future.succeededFuture(Optional.empty());
    }
    ImageLocation location =
        switch (watermark.image()) {
          case Watermark.Stored(String id) -> storedImages.apply(id);
          case Watermark.Located(ImageLocation given) -> given;
        };
    return DescribedImage.find(location, 1, facts, opener, caller)
        .map(Optional::of)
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

  Future<Optional<BufferedImage>> pixels(Optional<DescribedImage> mark, Caller caller) {
    if (mark.isEmpty()) {
      return Future.succeededFuture(Optional.empty());
    }
    String hash = mark.get().original().sha256();
    BufferedImage known = decoded.getIfPresent(hash);
    return known != null
        ? Future.succeededFuture(Optional.of(known))
        : decodes
            .join(hash, caller, everyone -> decode(mark.get().pixels(), everyone))
            .onSuccess(image -> decoded.put(hash, image))
            .map(Optional::of);
  }

  private Future<BufferedImage> decode(PixelInput input, Caller caller) {
    return input.read(
        Optional.empty(),
        caller,
        file -> workers.run("watermark", caller, allowance -> firstFrame(file.get(), allowance)));
  }

  private BufferedImage firstFrame(ImageFile opened, Allowance allowance) {
    ImageFile first = opener.page(opened, 1, allowance);
    ImageFile file =
        first.type().isVector()
            ? first.drawnAt(first.size().scaled((double) MAX_SIDE / first.size().longSide()))
            : first;
    return opener.pixels(file, file.size().within(MAX_SIDE), allowance);
  }
}
