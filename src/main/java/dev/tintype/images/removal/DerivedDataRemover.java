package dev.tintype.images.removal;

import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.copies.DiskCopies;
import dev.tintype.images.facts.FactStore;
import dev.tintype.platform.cache.DiskResults;
import dev.tintype.platform.cache.Results;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Removes the facts, copies and results of contents that no record has any more, from every tier.
 */
public final class DerivedDataRemover {
  private static final int BATCH = 1000;

  /** A round after the first is spread over as many sweeps as it takes at this pace. */
  private static final int BATCHES_A_SWEEP = 10;

  private final ImageTable table;
  private final DiskCopies copies;
  private final FactStore facts;
  private final Results results;
  private final DiskResults resultFiles;

  // Only one sweep runs at a time.
  private final Deque<String> toReview = new ArrayDeque<>();
  private boolean caughtUp;

  public DerivedDataRemover(
      ImageTable table,
      DiskCopies copies,
      FactStore facts,
      Results results,
      DiskResults resultFiles) {
    this.facts = facts;
    this.table = table;
    this.copies = copies;
    this.results = results;
    this.resultFiles = resultFiles;
  }

  public Future<Void> removeIfUnused(List<String> hashes) {
    return table
        .unused(hashes)
        .map(Set::copyOf)
        .compose(
            unused ->
                unused.isEmpty()
                    ? Future.succeededFuture()
                    : Future.join(
                            results.forget(unused), copies.forget(unused), facts.forget(unused))
                        .mapEmpty());
  }

  /**
   * Goes round all that this disk holds, to find what was deleted while this replica did not hear.
   */
  public Future<Void> sweep() {
    AtomicInteger batches = new AtomicInteger();
    return Future.join(copies.sweep(), resultFiles.sweep())
        .compose(_ -> toReview.isEmpty() ? beginRound() : Future.succeededFuture())
        .compose(
            _ ->
                Async.repeat(
                    () ->
                        reviewBatch()
                            .map(
                                _ ->
                                    !toReview.isEmpty()
                                        && (!caughtUp
                                            || batches.incrementAndGet() < BATCHES_A_SWEEP))))
        .onSuccess(_ -> caughtUp = true);
  }

  private Future<Void> beginRound() {
    return copies
        .sources()
        .compose(
            ofCopies ->
                resultFiles
                    .sources()
                    .map(
                        ofResults -> {
                          toReview.addAll(ofCopies);
                          ofResults.stream()
                              .filter(source -> !ofCopies.contains(source))
                              .forEach(toReview::add);
                          return toReview;
                        }))
        .mapEmpty();
  }

  private Future<Void> reviewBatch() {
    List<String> batch = toReview.stream().limit(BATCH).toList();
    return removeIfUnused(batch).onSuccess(_ -> batch.forEach(_ -> toReview.remove()));
  }
}
