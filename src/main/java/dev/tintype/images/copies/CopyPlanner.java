package dev.tintype.images.copies;

import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides which copies a decode of an original leaves behind. */
public final class CopyPlanner {
  /** Most sizes that pages ask for come from a copy of this width. */
  private static final int USUAL_WIDTH = 720;

  private static final int SHARED_RUNGS = 4;

  /** Their decoders take many times as long as any copy does, so they should run only once. */
  private static final Set<InputType> SLOW_TO_DECODE =
      Set.of(InputType.HEIC, InputType.AVIF, InputType.JXL);

  /** Decoding one scale larger adds about a third of what a second decode takes. */
  private static final double LARGE_SHARE_THAT_PAYS = 0.1;

  /** About so many of the latest renderings count. */
  private static final int MEMORY = 64;

  /** Races only blur an estimate. */
  private volatile double largeShare;

  /**
   * What to write. Both lists are largest first.
   *
   * @param raw for an engine that can keep this file's samples; empty if it is no use trying
   * @param encoded for one that cannot
   */
  record Wanted(List<Copy> raw, List<Copy> encoded) {}

  /**
   * An application asks for the same sizes of every image. So renderings of others tell whether a
   * new image will be wanted larger than usual.
   */
  void note(CopyLadder ladder, PixelNeed need) {
    List<Copy> decodes = ladder.scaledDecodes();
    int usual = usual(decodes);
    if (usual > 0) {
      boolean large =
          !CopyLadder.serves(decodes.get(usual), need)
              && CopyLadder.serves(decodes.get(usual - 1), need);
      double before = largeShare;
      largeShare = before + ((large ? 1 : 0) - before) / MEMORY;
    }
  }

  /**
   * @param need empty for an upload
   * @param shares whether other replicas should get copies too, which they do only in encoded form
   */
  Wanted plan(ImageFile file, CopyLadder ladder, Optional<PixelNeed> need, boolean shares) {
    List<Copy> halvings = ladder.halvings();
    if (halvings.isEmpty()) {
      return new Wanted(List.of(), List.of());
    }
    int first =
        SLOW_TO_DECODE.contains(file.type())
            ? 0
            : Math.min(usual(halvings), serving(halvings, need));
    List<Copy> encoded = halvings.subList(first, halvings.size());
    List<Copy> raw = scaledDecodes(file, ladder.scaledDecodes(), need, shares);
    if (shares && !raw.isEmpty()) {
      raw = Stream.concat(raw.stream(), forOtherReplicas(ladder, raw.getFirst().size())).toList();
    }
    return new Wanted(raw, encoded);
  }

  /** A few rungs, so that another replica's first usual size needs to fetch and decode little. */
  private static Stream<Copy> forOtherReplicas(CopyLadder ladder, Size decoded) {
    List<Copy> rungs =
        ladder.rungs().stream().filter(rung -> rung.size().width() <= decoded.width()).toList();
    return rungs.stream().skip(usual(rungs)).limit(SHARED_RUNGS);
  }

  private List<Copy> scaledDecodes(
      ImageFile file, List<Copy> decodes, Optional<PixelNeed> need, boolean shares) {
    if (CopyLadder.cheapest(decodes, need.orElse(PixelNeed.NONE)).isEmpty()) {
      return List.of();
    }
    int needed = serving(decodes, need);
    // A progressive file's eighth is in its first scans, so here a larger scale costs several times
    // as much.
    if (need.isPresent()
        && !shares
        && file.decodeMemory() > 0
        && decodes.get(needed).rawShrink() == 8) {
      return List.of(decodes.get(needed));
    }
    int usual = usual(decodes);
    int guessed = largeShare > LARGE_SHARE_THAT_PAYS ? Math.max(0, usual - 1) : usual;
    return decodes.subList(Math.min(needed, guessed), usual + 1);
  }

  /** The place of the smallest copy that has the usual width, or else of the largest. */
  private static int usual(List<Copy> largestFirst) {
    return lastOf(largestFirst, copy -> copy.size().width() >= USUAL_WIDTH);
  }

  private static int serving(List<Copy> largestFirst, Optional<PixelNeed> need) {
    return lastOf(largestFirst, copy -> CopyLadder.serves(copy, need.orElse(PixelNeed.NONE)));
  }

  private static int lastOf(List<Copy> largestFirst, Predicate<Copy> isLargeEnough) {
    return Math.max(0, (int) largestFirst.stream().takeWhile(isLargeEnough).count() - 1);
  }
}
