package dev.tintype.images.copies;

import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Images that have reduced copies. A rendering starts from one on this disk, or else from a shared
 * one, or else from the original.
 */
public final class CopiedImages {
  /**
   * A copy on this disk with more times the pixels of the best one costs more than fetching that.
   */
  private static final double NEAR_ENOUGH = 2.5;

  /** When to make the copies that a rendering finds missing. */
  public enum Timing {
    FIRST,
    WHEN_IDLE,
    NOT_YET
  }

  private final CopyTiers copies;
  private final CopyRebuilder rebuilder;
  private final ImageOpener opener;

  public CopiedImages(CopyTiers copies, CopyRebuilder rebuilder, ImageOpener opener) {
    this.copies = copies;
    this.rebuilder = rebuilder;
    this.opener = opener;
  }

  /**
   * @param knownAt when the original was last known to exist, by {@link System#nanoTime}
   */
  public PixelInput of(
      Original original, long knownAt, OriginalFile file, Supplier<Timing> timing) {
    return new CopiedImage(original, knownAt, file, timing);
  }

  private final class CopiedImage implements PixelInput {
    private final OriginalFile whole;
    private final Supplier<Timing> timing;
    private final Original original;
    private final String hash;

    /** A deletion after this time takes back the copies that are written for it. */
    private final long knownAt;

    CopiedImage(Original original, long knownAt, OriginalFile whole, Supplier<Timing> timing) {
      this.whole = whole;
      this.timing = timing;
      this.knownAt = knownAt;
      this.original = original;
      this.hash = original.sha256();
    }

    @Override
    public String kind() {
      return "render";
    }

    @Override
    public boolean isKept() {
      return true;
    }

    @Override
    public Future<Original> describe(Caller caller) {
      return Future.succeededFuture(original);
    }

    @Override
    public <T> Future<T> read(
        Optional<PixelNeed> need, Caller caller, Function<Supplier<ImageFile>, Future<T>> use) {
      List<Copy> fitting = need.map(wanted -> copies.fitting(original, wanted)).orElse(List.of());
      if (fitting.isEmpty()) {
        return fromOriginal(caller, use);
      }
      Copy best = fitting.getFirst();
      Supplier<Future<T>> last =
          () ->
              switch (timing.get()) {
                case NOT_YET -> fromOriginal(caller, use);
                case WHEN_IDLE ->
                    fromOriginal(caller, use)
                        .onSuccess(_ -> rebuilder.request(original, whole, knownAt));
                case FIRST ->
                    rebuilder
                        .makeNow(original, whole, knownAt)
                        .compose(
                            made ->
                                made
                                    ? fromCopy(best, use, () -> fromOriginal(caller, use))
                                    : fromOriginal(caller, use));
              };
      return copies
          .firstPresent(hash, fitting)
          .otherwise(Optional.empty())
          .compose(
              present -> {
                if (present.isEmpty()) {
                  return fromShared(best, caller, use, last);
                }
                Copy here = present.get();
                return here.size().pixels() <= NEAR_ENOUGH * best.size().pixels()
                    ? fromDisk(here, use, () -> fromShared(best, caller, use, last))
                    : fromShared(best, caller, use, () -> fromDisk(here, use, last));
              });
    }

    private <T> Future<T> fromDisk(
        Copy copy, Function<Supplier<ImageFile>, Future<T>> use, Supplier<Future<T>> otherwise) {
      return fromCopy(
          copy, file -> use.apply(file).onSuccess(_ -> copies.used(hash, copy)), otherwise);
    }

    private <T> Future<T> fromShared(
        Copy copy,
        Caller caller,
        Function<Supplier<ImageFile>, Future<T>> use,
        Supplier<Future<T>> otherwise) {
      return copies
          .fetch(hash, copy, knownAt, caller)
          .compose(fetched -> fetched ? fromCopy(copy, use, otherwise) : otherwise.get());
    }

    private <T> Future<T> fromCopy(
        Copy copy, Function<Supplier<ImageFile>, Future<T>> use, Supplier<Future<T>> otherwise) {
      return use.apply(() -> copies.open(original, copy))
          .recover(
              failure ->
                  isAboutTheRequest(failure)
                      ? Future.failedFuture(failure)
                      : copies.discard(hash, copy).compose(_ -> otherwise.get()));
    }

    private <T> Future<T> fromOriginal(
        Caller caller, Function<Supplier<ImageFile>, Future<T>> use) {
      return whole.lend(caller, file -> use.apply(() -> opener.open(file, original.info().type())));
    }
  }

  /** Whether any other source of the same pixels would meet the failure too. */
  private static boolean isAboutTheRequest(Throwable failure) {
    return failure instanceof Abandoned
        || switch (Problem.from(failure).code()) {
          case OVERLOADED, TIMED_OUT, IMAGE_TOO_LARGE, INVALID_PARAMETER, UNSUPPORTED_TYPE -> true;
          default -> false;
        };
  }
}
