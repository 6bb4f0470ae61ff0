package dev.tintype.images.transfer;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Copies every original that the database names, while the service may go on running. Blocks. */
public final class LibraryTransfer {
  /** More would wait for the PostgreSQL store's connections. */
  private static final int AT_ONCE = 4;

  private static final int ATTEMPTS = 3;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  /** After so many originals in a row, a store is down, and going on would only fill the log. */
  private static final int MAX_UNANSWERED = 8;

  private final Vertx vertx;
  private final TransferTable table;
  private final BlobTransfer transfer;
  private final BlobLedger ledger;
  private final AtomicInteger unanswered = new AtomicInteger();

  /**
   * @param name tells this destination from all others, in every run
   */
  public record Destination(String name, BlobStore store) {}

  public LibraryTransfer(
      Vertx vertx, Database database, Disk disk, BlobStore source, Destination destination) {
    this.vertx = vertx;
    this.table = new TransferTable(database, destination.name());
    this.transfer = new BlobTransfer(source, destination.store(), table, disk);
    this.ledger = new BlobLedger(database, destination.store(), Duration.ZERO);
  }

  /**
   * @param distrust whether to hash again what earlier runs have checked
   * @param listener hears of each hash, in rising order but for those under way, on any thread
   * @throws Problem if it cannot go on
   */
  public void copyAll(boolean distrust, BiConsumer<String, TransferOutcome> listener) {
    List<TransferTable.Needed> page = retrying(() -> table.neededAfter("")).await();
    while (!page.isEmpty()) {
      Queue<TransferTable.Needed> rest = new ConcurrentLinkedQueue<>(page);
      Future.join(
              Stream.generate(() -> Async.repeat(() -> copyNext(rest, distrust, listener)))
                  .limit(AT_ONCE)
                  .toList())
          .await();
      String last = page.getLast().hash();
      page = retrying(() -> table.neededAfter(last)).await();
    }
  }

  private Future<Boolean> copyNext(
      Queue<TransferTable.Needed> rest,
      boolean distrust,
      BiConsumer<String, TransferOutcome> listener) {
    TransferTable.Needed next = rest.poll();
    if (next == null) {
      return Future.succeededFuture(false);
    }
    return retrying(() -> transfer.run(next.hash(), distrust ? null : next.checkedSize()))
        .onSuccess(_ -> unanswered.set(0))
        .recover(
            failure -> {
              if (Problem.from(failure).code() == ErrorCode.STORAGE_FULL
                  || unanswered.incrementAndGet() >= MAX_UNANSWERED) {
                rest.clear();
                return Future.failedFuture(Problem.from(failure));
              }
              return Future.succeededFuture(new TransferOutcome.Failed(explain(failure)));
            })
        .map(
            outcome -> {
              listener.accept(next.hash(), outcome);
              return true;
            });
  }

  /** Removes from the destination what was copied for images that are gone, and counts it. */
  public long removeDeleted() {
    long removed = 0;
    List<TransferTable.Sent> page = retrying(() -> table.sentAfter("")).await();
    while (!page.isEmpty()) {
      for (TransferTable.Sent sent : page) {
        if (!sent.hasImage() && retrying(() -> ledger.collectKeepingClaims(sent.hash())).await()) {
          retrying(() -> table.forget(sent.hash())).await();
          removed++;
        }
      }
      String last = page.getLast().hash();
      page = retrying(() -> table.sentAfter(last)).await();
    }
    return removed;
  }

  /** With the cause, which the service keeps from its callers but an operator needs. */
  public static String explain(Throwable failure) {
    Problem problem = Problem.from(failure);
    return problem.detail() + (problem.getCause() == null ? "" : " " + problem.getCause());
  }

  private <T> Future<T> retrying(Supplier<Future<T>> step) {
    Future<T> outcome = Async.attempt(step);
    for (int failures = 1; failures < ATTEMPTS; failures++) {
      long pause = FIRST_PAUSE.toMillis() * failures * failures;
      outcome =
          outcome.recover(
              failure ->
                  Problem.from(failure).code().isTemporary()
                      ? vertx.timer(pause).compose(_ -> step.get())
                      : Future.failedFuture(failure));
    }
    return outcome;
  }
}
