package dev.tintype.platform.cache;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Says yes at most so many times in each second. */
final class PerSecondLimit {
  private final int perSecond;
  private final LongSupplier nanos;
  private long began;
  private int taken;

  PerSecondLimit(int perSecond, LongSupplier nanos) {
    this.perSecond = perSecond;
    this.nanos = nanos;
    this.began = nanos.getAsLong();
  }

  synchronized boolean take() {
    long now = nanos.getAsLong();
    if (now - began >= TimeUnit.SECONDS.toNanos(1)) {
      began = now;
      taken = 0;
    }
    return taken++ < perSecond;
  }
}
