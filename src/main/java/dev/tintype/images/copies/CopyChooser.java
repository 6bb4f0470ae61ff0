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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An image's way to pixels: a copy on this disk, else a shared one, else one that a decode of the
 * original leaves behind, else the original itself.
 */
public final class CopyChooser {
  /** A copy on this disk that costs more times what the best rung does is worth looking beyond. */
  private static final int NEAR_ENOUGH = 4;

  /** A shared decode may be for a smaller size, and then one's own follows. */
  private static final int DECODES = 2;

  private final CopyTiers tiers;
  private final CopyJobs jobs;
  private final CopyPlanner planner;
  private final ImageOpener opener;

  public CopyChooser(CopyTiers tiers, CopyJobs jobs, CopyPlanner planner, ImageOpener opener) {
    this.tiers = tiers;
    this.jobs = jobs;
    this.planner = planner;
    this.opener = opener;
  }

  public PixelInput pixels(KeptImage image) {
    return new PixelInput() {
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
        return Future.succeededFuture(image.original());
      }

      @Override
      public <T> Future<T> read(
          Optional<PixelNeed> need, Caller caller, Function<Supplier<ImageFile>, Future<T>> use) {
        return need.isEmpty()
            ? fromOriginal(image, caller, use)
            : new Search<>(image, need.get(), caller, use).run();
      }
    };
  }

  private <T> Future<T> fromOriginal(
      KeptImage image, Caller caller, Function<Supplier<ImageFile>, Future<T>> use) {
    return image
        .file()
        .lend(caller, file -> use.apply(() -> opener.open(file, image.info().type())));
  }

  /** One reading of one image. Its steps follow each other. */
  private final class Search<T> {
    private final KeptImage image;
    private final PixelNeed need;
    private final Caller caller;
    private final Function<Supplier<ImageFile>, Future<T>> use;
    private final CopyLadder ladder;
    private final List<Copy> untried;
    private final Optional<Copy> bestRung;
    private int decodes;

    Search(
        KeptImage image,
        PixelNeed need,
        Caller caller,
        Function<Supplier<ImageFile>, Future<T>> use) {
      this.image = image;
      this.need = need;
      this.caller = caller;
      this.use = use;
      this.ladder = tiers.ladder(image);
      this.untried = new ArrayList<>(ladder.all());
      this.bestRung = CopyLadder.cheapest(ladder.rungs(), need);
    }

    Future<T> run() {
      planner.note(ladder, need);
      if (CopyLadder.cheapest(untried, need).isEmpty()) {
        return fromOriginal(image, caller, use);
      }
      return tiers.onDisk(image, untried).compose(this::improve);
    }

    /** Gets a better copy than this disk has, if that pays. */
    private Future<T> improve(List<Copy> here) {
      Optional<Copy> cheapest = CopyLadder.cheapest(here, need);
      if (bestRung.isEmpty()) {
        return from(here, true);
      }
      Copy rung = bestRung.get();
      if (cheapest.isPresent()
          && here.stream()
              .noneMatch(copy -> copy.rawShrink() < 2 && copy.size().equals(rung.size()))
          && jobs.pays(image, rung)) {
        // An eighth has lost too much to be filtered twice more.
        List<Copy> parents =
            here.stream()
                .filter(copy -> copy.rawShrink() != 1 && copy.rawShrink() != 8)
                .filter(copy -> copy.size().width() >= rung.size().width())
                .sorted(Comparator.comparingLong((Copy copy) -> -copy.size().pixels()))
                .toList();
        if (!parents.isEmpty()) {
          return jobs.makeRung(image, rung, rung.parent(parents, Copy::size), caller)
              .compose(_ -> again());
        }
      }
      long toBeat = cheapest.map(CopyLadder::cost).orElse(Long.MAX_VALUE);
      return toBeat <= NEAR_ENOUGH * CopyLadder.cost(rung)
          ? from(here, true)
          : tiers
              .fetchCheaper(image, untried, need, toBeat / NEAR_ENOUGH, caller)
              .compose(
                  fetched -> fetched.isPresent() ? from(fetched.get(), false) : from(here, true));
    }

    private Future<T> again() {
      return tiers.onDisk(image, untried).compose(here -> from(here, false));
    }

    private Future<T> from(List<Copy> here, boolean isHit) {
      Optional<Copy> cheapest = CopyLadder.cheapest(here, need);
      if (cheapest.isPresent()) {
        return from(cheapest.get(), isHit);
      }
      if (decodes > 0 && here.isEmpty()) {
        // They were evicted as soon as they were written.
        jobs.noteFailure(image);
      }
      if (decodes++ == DECODES || jobs.hasFailed(image) || !decodingHelps(here)) {
        return fromOriginal(image, caller, use);
      }
      untried.clear();
      untried.addAll(ladder.all());
      return jobs.decode(image, need, caller).compose(_ -> again());
    }

    /** Not if only a scaled decode would do, and an earlier try left a halving in its place. */
    private boolean decodingHelps(List<Copy> here) {
      return CopyLadder.cheapest(ladder.halvings(), need).isPresent()
          || (CopyLadder.cheapest(ladder.scaledDecodes(), need).isPresent()
              && (here.stream().anyMatch(Copy::isRaw)
                  || !here.contains(ladder.halvings().getFirst())));
    }

    private Future<T> from(Copy copy, boolean isHit) {
      return use.apply(() -> tiers.open(image, copy))
          .onSuccess(_ -> tiers.noteUse(image, copy, isHit))
          .recover(
              failure -> {
                if (isAboutTheRequest(failure)) {
                  return Future.failedFuture(failure);
                }
                untried.remove(copy);
                return tiers.discard(image, copy).compose(_ -> again());
              });
    }
  }

  /** Whether any other input of the same pixels would meet the failure too. */
  private static boolean isAboutTheRequest(Throwable failure) {
    return failure instanceof Abandoned
        || switch (Problem.from(failure).code()) {
          case OVERLOADED, TIMED_OUT, IMAGE_TOO_LARGE, INVALID_PARAMETER, UNSUPPORTED_TYPE -> true;
          default -> false;
        };
  }
}
