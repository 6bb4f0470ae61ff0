package dev.tintype.images.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.util.Optional;

/** Measures what a source cannot describe by itself: a later page, or a file of unknown size. */
final class PageCache {
  private static final int ENTRIES = 10_000;

  private final Renderer renderer;
  private final WorkerPool workers;
  private final SharedJobs<Original> reads = new SharedJobs<>();
  private final Cache<String, Original> pages =
      Caffeine.newBuilder().maximumSize(ENTRIES).executor(Runnable::run).build();

  PageCache(Renderer renderer, WorkerPool workers) {
    this.renderer = renderer;
    this.workers = workers;
  }

  /** The source's hash, with what planning needs to know of the page. */
  Future<Original> describe(PixelInput source, int page, Caller caller) {
    return source.describe(caller).compose(original -> find(source, original, page, caller));
  }

  private Future<Original> find(PixelInput source, Original original, int page, Caller caller) {
    if (page == 1 && original.info().isMeasured()) {
      return Future.succeededFuture(original);
    }
    if (page > 1 && !original.info().type().hasPages()) {
      return Future.failedFuture(
          Problem.invalid("page", "page must be 1, since only TIFF and PDF files have more."));
    }
    String key = original.sha256() + " " + page;
    Original known = pages.getIfPresent(key);
    return known != null
        ? Future.succeededFuture(known)
        : reads
            .join(
                key,
                caller,
                everyone ->
                    measure(source, page, everyone)
                        .map(info -> new Original(original.sha256(), info)))
            .onSuccess(found -> pages.put(key, found));
  }

  private Future<ImageInfo> measure(PixelInput source, int page, Caller caller) {
    return source.read(
        Optional.empty(),
        caller,
        opened ->
            workers.run(
                "probe",
                caller,
                allowance -> ImageInfo.of(renderer.page(opened.get(), page, allowance))));
  }
}
