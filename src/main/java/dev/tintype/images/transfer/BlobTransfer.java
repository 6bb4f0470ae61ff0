package dev.tintype.images.transfer;

import dev.tintype.base.hash.Sha256;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.BlobStore;
import io.vertx.core.Future;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings one blob to the destination, and checks its hash on both sides. The source is only read.
 */
final class BlobTransfer {
  private record Content(String hash, long size) {}

  private final BlobStore source;
  private final BlobStore destination;
  private final TransferTable table;
  private final Disk disk;

  BlobTransfer(BlobStore source, BlobStore destination, TransferTable table, Disk disk) {
    this.source = source;
    this.destination = destination;
    this.table = table;
    this.disk = disk;
  }

  /**
   * Fails only when a store or the database does.
   *
   * @param checkedSize a size at which the destination's blob is taken on trust
   */
  Future<TransferOutcome> run(String hash, @Nullable Long checkedSize) {
    return unlessMissing(destination.size(hash))
        .compose(
            size -> {
              if (size.isEmpty()) {
                return copy(hash, false);
              }
              Future<Boolean> whole =
                  size.get().equals(checkedSize) ? Future.succeededFuture(true) : readBack(hash);
              return whole.compose(
                  yes ->
                      yes
                          ? Future.<TransferOutcome>succeededFuture(new TransferOutcome.Present())
                          : copy(hash, true));
            });
  }

  private Future<TransferOutcome> copy(String hash, boolean overDamage) {
    return table
        .begin(hash)
        .compose(_ -> unlessMissing(source.withFile(hash, file -> send(hash, file, overDamage))))
        .compose(
            sent ->
                sent.map(Future::succeededFuture)
                    .orElseGet(() -> failed(hash, "the source does not have it")));
  }

  private Future<TransferOutcome> send(String hash, Path file, boolean overDamage) {
    return content(file)
        .compose(
            content -> {
              if (!content.hash().equals(hash)) {
                return failed(hash, "the source's bytes are damaged");
              }
              return (overDamage ? destination.replace(hash, file) : destination.put(hash, file))
                  .compose(_ -> readBack(hash))
                  .compose(
                      whole ->
                          whole
                              ? Future.<TransferOutcome>succeededFuture(
                                  new TransferOutcome.Copied(content.size()))
                              : failed(hash, "the destination does not give it back whole"));
            });
  }

  /** Says whether the destination's blob has the right hash, and notes it if so. */
  private Future<Boolean> readBack(String hash) {
    return unlessMissing(destination.withFile(hash, this::content))
        .map(found -> found.filter(content -> content.hash().equals(hash)))
        .compose(
            whole ->
                whole.isPresent()
                    ? table.checked(hash, whole.get().size()).map(true)
                    : Future.succeededFuture(false));
  }

  /** No failure after all if no image has these bytes by now. */
  private Future<TransferOutcome> failed(String hash, String reason) {
    return table
        .images(hash)
        .map(
            ids ->
                ids.isEmpty()
                    ? new TransferOutcome.NotNeeded()
                    : new TransferOutcome.Failed(
                        reason + " (image " + String.join(", ", ids) + ")"));
  }

  private Future<Content> content(Path file) {
    return disk.call(
        () -> new Content(Sha256.hexOfFile(Sha256.newDigest(), file), Files.size(file)));
  }

  private static <T> Future<Optional<T>> unlessMissing(Future<T> outcome) {
    return outcome
        .map(Optional::of)
        .recover(
            failure ->
                Problem.from(failure).code() == ErrorCode.NOT_FOUND
                    ? Future.succeededFuture(Optional.empty())
                    : Future.failedFuture(failure));
  }
}
