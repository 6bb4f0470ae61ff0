package dev.tintype.images.remote;

import dev.tintype.images.input.Original;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.fetch.Freshness;
import java.time.Duration;
import java.util.List;

/**
 * What was last seen of a remote file.
 *
 * @param busters hashes of the cache busters for which the source has been asked, newest first
 * @param freshUntil by {@link System#nanoTime}
 */
record KnownFile(
    Original original,
    FileVersion version,
    Freshness freshness,
    List<Long> busters,
    long freshUntil) {
  /** Zero once it is stale. */
  Duration timeLeft() {
    return Duration.ofNanos(Math.max(0, freshUntil - System.nanoTime()));
  }

  /** Whether a request with this cache buster, which may be empty, is no news. */
  boolean hasSeen(String buster) {
    return buster.isEmpty() || busters.contains(RemoteFile.shortHash(buster));
  }

  /** By its source's wish, or because an earlier release recorded too little of it. */
  boolean isCheckedFirst() {
    return freshness.checkFirst() || freshness.lifetime() == null;
  }

  boolean isFreshFor(String buster) {
    return timeLeft().isPositive() && hasSeen(buster);
  }

  /** About what it takes of the heap. */
  int bytes() {
    return 500
        + version.etag().length()
        + version.lastModified().length()
        + freshness.cacheControl().length()
        + 28 * busters.size();
  }
}
