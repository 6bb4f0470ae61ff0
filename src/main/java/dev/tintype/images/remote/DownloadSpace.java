package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/**
 * Bounds the temporary files of all downloads together. When they would pass the bound, the largest
 * download under way is cut off, so that endless bodies cannot keep ordinary files out.
 */
final class DownloadSpace {
  /** One download's part. */
  final class Share {
    private long bytes;
    private volatile boolean cutOff;

    /** Throws if this download has to go. */
    void grow(int more) {
      synchronized (DownloadSpace.this) {
        if (growing.contains(this)) {
          bytes += more;
          used += more;
        }
        while (used > limit && !growing.isEmpty()) {
          Share largest = Collections.max(growing, Comparator.comparingLong(share -> share.bytes));
          largest.cutOff = true;
          largest.release();
        }
      }
      if (cutOff) {
        throw full();
      }
    }

    boolean isCutOff() {
      return cutOff;
    }

    /** The file is whole, and counts until it is released. */
    void complete() {
      synchronized (DownloadSpace.this) {
        growing.remove(this);
      }
    }

    void release() {
      synchronized (DownloadSpace.this) {
        growing.remove(this);
        used -= bytes;
        bytes = 0;
      }
    }
  }

  private final long limit;
  private final Set<Share> growing = new HashSet<>();
  private long used;

  DownloadSpace(long limit) {
    this.limit = limit;
  }

  static Problem full() {
    return new Problem(
        ErrorCode.OVERLOADED, "Too many large downloads are under way. Try again shortly.");
  }

  synchronized Share open() {
    Share share = new Share();
    growing.add(share);
    return share;
  }

  synchronized boolean isHalfFull() {
    return used > limit / 2;
  }
}
