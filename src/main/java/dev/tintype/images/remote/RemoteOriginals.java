package dev.tintype.images.remote;

import dev.tintype.images.catalog.Upload;
import dev.tintype.images.copies.KeptOriginals;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** The bytes of remote files, by their hashes: first as they were downloaded, then as kept. */
public final class RemoteOriginals {
  /** Long enough for those who waited, and a page's other sizes, to begin their renderings. */
  private static final Duration HOLD = Duration.ofSeconds(2);

  private static final Duration SHORT_HOLD = Duration.ofMillis(100);

  /** How long a first answer waits for the file to be where other replicas find it. */
  private static final Duration KEEPING_WAIT = Duration.ofMillis(100);

  private record Held(DownloadedFile file, CompletableFuture<?> kept) {}

  private final Vertx vertx;
  private final Scratch scratch;
  private final KeptOriginals kept;
  private final Map<String, Held> held = new ConcurrentHashMap<>();

  public RemoteOriginals(Vertx vertx, Scratch scratch, KeptOriginals kept) {
    this.vertx = vertx;
    this.scratch = scratch;
    this.kept = kept;
  }

  /**
   * Takes the file over.
   *
   * @param began when its download began, by {@link System#nanoTime}
   */
  void add(DownloadedFile file, long began, boolean briefly) {
    Upload content = file.content();
    Future<?> keeping = kept.keep(content.sha256(), content.file(), content.size(), began);
    Held entry = new Held(file, keeping.toCompletionStage().toCompletableFuture());
    held.put(content.sha256(), entry);
    Future.join(vertx.timer((briefly ? SHORT_HOLD : HOLD).toMillis()), keeping)
        .onComplete(
            _ -> {
              held.remove(content.sha256(), entry);
              file.release();
            });
  }

  /** Lends the content from wherever it is nearest, or gives what {@code otherwise} does. */
  <T> Future<T> lend(
      String hash, long knownAt, Function<Path, Future<T>> use, Supplier<Future<T>> otherwise) {
    return Optional.ofNullable(held.get(hash))
        .flatMap(
            entry -> entry.file().lend(use).map(used -> used.eventually(() -> whenKept(entry))))
        .orElseGet(
            () ->
                scratch.with(
                    path ->
                        kept.restore(hash, path, knownAt)
                            .compose(restored -> restored ? use.apply(path) : otherwise.get())));
  }

  private static Future<?> whenKept(Held entry) {
    return Async.onContext(entry.kept()).timeout(KEEPING_WAIT.toMillis(), TimeUnit.MILLISECONDS);
  }
}
