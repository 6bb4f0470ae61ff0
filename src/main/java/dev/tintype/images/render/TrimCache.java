package dev.tintype.images.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Trim;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.util.Optional;

/** Remembers what trimming leaves of an image, since finding that takes a whole decode. */
final class TrimCache {
  private static final int ENTRIES = 10_000;

  private final Renderer renderer;
  private final WorkerPool workers;
  private final SharedJobs<Region> searches = new SharedJobs<>();
  private final Cache<String, Region> regions =
      Caffeine.newBuilder().maximumSize(ENTRIES).executor(Runnable::run).build();

  TrimCache(Renderer renderer, WorkerPool workers) {
    this.renderer = renderer;
    this.workers = workers;
  }

  /** See {@link Framing.Subject#content}. */
  Future<Region> content(PixelInput source, Original original, RenderSpec spec, Caller caller) {
    Size size = original.info().size();
    Trim trim = spec.trim();
    if (trim == null) {
      return Future.succeededFuture(Region.all(size));
    }
    String key = original.sha256() + " " + spec.page() + " " + trim;
    Region known = regions.getIfPresent(key);
    return known != null
        ? Future.succeededFuture(known)
        : searches
            .join(key, caller, everyone -> search(source, spec.page(), size, trim, everyone))
            .onSuccess(found -> regions.put(key, found));
  }

  private Future<Region> search(PixelInput source, int page, Size size, Trim trim, Caller caller) {
    return source.read(
        Optional.empty(),
        caller,
        opened ->
            workers.run(
                "trim",
                caller,
                allowance -> renderer.content(opened.get(), page, size, trim, allowance)));
  }
}
