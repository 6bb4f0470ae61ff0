package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.input.PixelInput;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks a source for a file, and records the answer. All who ask at one time share one download,
 * which ends when they have all left. A download that a purge has overtaken begins again.
 */
public final class SourceReader {
  private static final Logger LOG = LoggerFactory.getLogger(SourceReader.class);
  private static final int ATTEMPTS = 3;

  /**
   * @param buster empty for none
   * @param needsBytes whether to download even a file that is known and fresh
   * @param remembered stands in for the record while the database is down
   */
  private record Question(
      RemoteFile file, String buster, boolean needsBytes, Optional<KnownFile> remembered) {}

  private final RemoteRecords records;
  private final Downloader downloader;
  private final RemoteOriginals originals;
  private final FreshnessRules rules;
  private final Function<Upload, PixelInput> describer;
  private final SharedJobs<KnownFile> underWay = new SharedJobs<>();

  /**
   * @param describer reads a file's header
   */
  public SourceReader(
      RemoteRecords records,
      Downloader downloader,
      RemoteOriginals originals,
      FreshnessRules rules,
      Function<Upload, PixelInput> describer) {
    this.records = records;
    this.downloader = downloader;
    this.originals = originals;
    this.rules = rules;
    this.describer = describer;
  }

  /** The file as it is now, unless another replica has just asked. */
  Future<KnownFile> refresh(
      RemoteFile file, String buster, Optional<KnownFile> remembered, Caller caller) {
    // A check that began before a buster was made must not answer for it.
    return share(file.key() + " " + buster, new Question(file, buster, false, remembered), caller);
  }

  /** Downloads a known file whose bytes have been evicted. */
  Future<KnownFile> downloadAgain(RemoteFile file, Caller caller) {
    return share(file.key(), new Question(file, "", true, Optional.empty()), caller);
  }

  private Future<KnownFile> share(String job, Question question, Caller caller) {
    return underWay.join(job, caller, everyone -> attempt(question, ATTEMPTS, everyone));
  }

  private Future<KnownFile> attempt(Question question, int attemptsLeft, Caller caller) {
    if (attemptsLeft == 0) {
      return Future.failedFuture(
          new Problem(ErrorCode.OVERLOADED, "The file keeps being purged. Try again."));
    }
    Supplier<Future<Optional<KnownFile>>> unrecorded =
        () -> ask(question, question.remembered(), Optional.empty(), caller);
    return records
        .lookUp(question.file())
        .compose(
            latest ->
                !question.needsBytes()
                        && latest.filter(known -> known.isFreshFor(question.buster())).isPresent()
                    ? Future.succeededFuture(latest)
                    : records
                        .table()
                        .begin(question.file())
                        .compose(
                            token -> ask(question, latest, Optional.of(token), caller),
                            _ -> unrecorded.get()),
            _ -> unrecorded.get())
        .compose(
            seen ->
                seen.map(Future::succeededFuture)
                    .orElseGet(() -> attempt(question, attemptsLeft - 1, caller)));
  }

  /**
   * Empty if a purge came between.
   *
   * @param token empty without the database, which the source can answer without
   */
  private Future<Optional<KnownFile>> ask(
      Question question, Optional<KnownFile> earlier, Optional<Long> token, Caller caller) {
    long began = System.nanoTime();
    FileVersion version =
        earlier
            .filter(_ -> !question.needsBytes())
            .map(KnownFile::version)
            .orElse(FileVersion.UNKNOWN);
    return downloader
        .download(question.file(), version, caller)
        .compose(
            download ->
                download
                    .body()
                    .map(body -> describer.apply(body.content()).describe(caller))
                    .orElseGet(() -> Future.succeededFuture(earlier.orElseThrow().original()))
                    .map(seen -> rules.seenNow(seen, download.answer(), earlier, question.buster()))
                    .compose(
                        seen -> save(question.file(), token, seen, download.body().isPresent()))
                    .andThen(saved -> download.body().ifPresent(body -> keep(body, saved, began))))
        .recover(failure -> failed(token, failure));
  }

  /** Gives the record that stands afterwards, which may be a later download's. */
  private Future<Optional<KnownFile>> save(
      RemoteFile file, Optional<Long> token, KnownFile seen, boolean hasBody) {
    if (token.isEmpty()) {
      return Future.succeededFuture(Optional.of(seen));
    }
    return records
        .table()
        .save(token.get(), file, seen, hasBody)
        .compose(
            saved ->
                saved
                    ? records.lookUp(file).otherwise(Optional.of(seen))
                    : records.lookUp(file).otherwise(Optional.empty()),
            failure -> {
              // Without its record, a file is only downloaded again sooner.
              LOG.debug("A remote file was not recorded", failure);
              return Future.succeededFuture(Optional.of(seen));
            });
  }

  private void keep(DownloadedFile body, AsyncResult<Optional<KnownFile>> saved, long began) {
    String hash = body.content().sha256();
    if (saved.succeeded()
        && saved.result().filter(known -> known.original().sha256().equals(hash)).isPresent()) {
      originals.add(body, began, downloader.isShortOfSpace());
    } else {
      body.release();
    }
  }

  /** That a file was missing or broken before a purge is out of date too. */
  private Future<Optional<KnownFile>> failed(Optional<Long> token, Throwable failure) {
    return token
        .map(own -> records.table().end(own).otherwise(true))
        .orElse(Future.succeededFuture(true))
        .compose(
            stands ->
                stands || Problem.from(failure).code().status() >= 500
                    ? Future.failedFuture(failure)
                    : Future.succeededFuture(Optional.empty()));
  }
}
