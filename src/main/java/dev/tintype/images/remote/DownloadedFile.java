package dev.tintype.images.remote;

import dev.tintype.images.catalog.Upload;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A temporary file that is removed when the last who holds it lets go. */
final class DownloadedFile {
  private final Upload content;
  private final Runnable remove;
  private final AtomicInteger holders = new AtomicInteger(1);

  /** Held once, by its maker. */
  DownloadedFile(Upload content, Runnable remove) {
    this.content = content;
    this.remove = remove;
  }

  Upload content() {
    return content;
  }

  /** Empty if the file has gone. */
  <T> Optional<Future<T>> lend(Function<Path, Future<T>> use) {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0
        ? Optional.empty()
        : Optional.of(Async.attempt(() -> use.apply(content.file())).andThen(_ -> release()));
  }

  void release() {
    if (holders.decrementAndGet() == 0) {
      remove.run();
    }
  }
}
