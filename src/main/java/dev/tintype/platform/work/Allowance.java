package dev.tintype.platform.work;

import java.time.Duration;

/**
 * The time and memory that one piece of pixel work may use. Work that has to wait for either is
 * broken off by an exception and later run again from its start, so it must state its needs early,
 * and do nothing before then that cannot be repeated.
 */
public interface Allowance {
  /** For work that nothing limits, such as a test's. */
  Allowance UNLIMITED =
      new Allowance() {
        @Override
        public void reserve(long bytes) {}

        @Override
        public void check() {}

        @Override
        public void onStop(Runnable abort) {}
      };

  /**
   * Says about how much processor time the work needs, which decides what it may wait behind. Call
   * it before {@link #reserve}; work that never calls it counts as quick.
   *
   * @throws dev.tintype.base.problem.Problem if it could not finish in time
   */
  default void expect(Duration processorTime) {}

  /**
   * Lets the work hold this many bytes in all. Call it before allocating them. The most that it has
   * asked for counts.
   *
   * @throws dev.tintype.base.problem.Problem if that much will never be free
   */
  void reserve(long bytes);

  /** As {@link #reserve}, for work that holds {@code heapBytes} of the total in the Java heap. */
  default void reserveHeap(long heapBytes, long bytes) {
    reserve(bytes);
  }

  /** Throws if the deadline has passed or nobody waits for the result. Call it between steps. */
  void check();

  /**
   * Runs {@code abort} on another thread when the deadline passes or all callers have left, to
   * break off a long step. It replaces the earlier action, and may run after the step has ended.
   */
  void onStop(Runnable abort);

  /** Names, for traces, what the work does from now on. Use a fixed word. */
  default void enterStage(String stage) {}
}
