package dev.tintype.images.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.imaging.credits.CreditReader;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The credits of originals. Reduced copies have none, so each original is read for them once. */
final class CreditCache {
  private static final long CACHE_CHARACTERS = 4 << 20;

  private static final Duration SCANNING_A_BYTE = Duration.ofNanos(2);

  private final WorkerPool workers;
  private final SharedJobs<String> reads = new SharedJobs<>();
  private final Cache<String, String> packets =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_CHARACTERS)
          .weigher((String _, String xmp) -> 200 + xmp.length())
          .executor(Runnable::run)
          .build();

  CreditCache(WorkerPool workers) {
    this.workers = workers;
  }

  /** As an XMP packet, which is empty if there are none. */
  Future<String> find(PixelInput source, Original original, Caller caller) {
    String known = packets.getIfPresent(original.sha256());
    return known != null
        ? Future.succeededFuture(known)
        : reads
            .join(original.sha256(), caller, everyone -> read(source, everyone))
            .onSuccess(xmp -> packets.put(original.sha256(), xmp));
  }

  private Future<String> read(PixelInput source, Caller caller) {
    return source.read(
        Optional.empty(),
        caller,
        opened ->
            workers.run(
                "probe",
                caller,
                allowance -> {
                  Path file = opened.get().file();
                  allowance.expect(SCANNING_A_BYTE.multipliedBy(file.toFile().length()));
                  try {
                    return CreditReader.read(file).xmp();
                  } catch (IOException e) {
                    throw Disk.explain(e);
                  }
                }));
  }
}
