package dev.tintype.images.remote;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.ingest.UploadSpool;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.fetch.Fetched;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Brings a source's file into scratch space, where it is sniffed, hashed and bounded. */
public final class Downloader {
  private static final long LEAST_SPACE = 256 << 20;

  /**
   * @param body empty if the known version still holds; else it must be released
   */
  record Download(Fetched answer, Optional<DownloadedFile> body) {}

  private final Scratch scratch;
  private final UploadSpools spools;
  private final SourceMetrics metrics;
  private final DownloadSpace space;

  public Downloader(Scratch scratch, UploadSpools spools, SourceMetrics metrics) {
    this.scratch = scratch;
    this.spools = spools;
    this.metrics = metrics;
    this.space = new DownloadSpace(Math.max(LEAST_SPACE, 2 * spools.settings().maxSize()));
  }

  boolean isShortOfSpace() {
    return space.isHalfFull();
  }

  Future<Download> download(RemoteFile file, FileVersion known, Caller caller) {
    Path path = scratch.reserve();
    UploadSpool spool = spools.spoolAt(path);
    DownloadSpace.Share share = space.open();
    AtomicReference<Future<Void>> writing = new AtomicReference<>(Future.succeededFuture());
    // A write that is still on its way would make the file again.
    Runnable remove =
        () ->
            requireNonNull(writing.get())
                .eventually(() -> scratch.discard(path))
                .onComplete(_ -> share.release());
    ChunkSink counted =
        chunk ->
            Async.attempt(
                () -> {
                  share.grow(chunk.length());
                  Future<Void> written = spool.write(chunk);
                  writing.set(written);
                  return written;
                });
    return metrics
        .fetch(file, known, counted, () -> share.isCutOff() || caller.isGone())
        .compose(
            answer -> {
              share.complete();
              if (!answer.hasBody()) {
                remove.run();
                return Future.succeededFuture(new Download(answer, Optional.empty()));
              }
              return spool
                  .finish()
                  .map(
                      whole ->
                          new Download(answer, Optional.of(new DownloadedFile(whole, remove))));
            })
        .recover(
            failure -> {
              remove.run();
              return Future.failedFuture(
                  share.isCutOff() ? DownloadSpace.full() : explain(failure));
            });
  }

  private static Throwable explain(Throwable failure) {
    return Problem.from(failure).code() == ErrorCode.NO_FILE
        ? new Problem(ErrorCode.SOURCE_FAILED, "The source's file is empty.")
        : failure;
  }
}
