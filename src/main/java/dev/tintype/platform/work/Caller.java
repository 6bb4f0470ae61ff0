package dev.tintype.platform.work;

import dev.tintype.platform.tracing.RequestTrace;

/** Whoever waits for a piece of work. */
@FunctionalInterface
public interface Caller {
  /** For work that is wanted whether or not anyone waits. */
  Caller PATIENT = () -> false;

  /** Safe to ask from any thread. */
  boolean isGone();

  /** For logs. Empty for work that no one request asked for. */
  default String requestId() {
    return "";
  }

  default RequestTrace trace() {
    return RequestTrace.current();
  }
}
