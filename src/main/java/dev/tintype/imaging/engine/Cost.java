package dev.tintype.imaging.engine;

import dev.tintype.imaging.cost.Effort;
import dev.tintype.platform.work.Allowance;
import java.time.Duration;

/**
 * What a piece of pixel work needs.
 *
 * @param memory the most bytes that it holds at once
 */
public record Cost(long memory, Effort effort) {
  /** The longest that a worker may run on after its job was stopped. */
  private static final Duration MAX_UNSTOPPABLE = Duration.ofMillis(1500);

  /** Whether only the end of a process could stop the work soon enough. */
  boolean needsChildProcess() {
    return effort.longestStep().compareTo(MAX_UNSTOPPABLE) > 0;
  }

  /** With what the child process takes, if one is needed, and the bytes that it is sent. */
  public Cost withChildProcess(long sent) {
    return needsChildProcess()
        ? new Cost(memory + ChildProcess.MEMORY + sent, effort.then(ChildProcess.START))
        : this;
  }

  Cost or(Cost other) {
    return new Cost(Math.max(memory, other.memory), effort.or(other.effort));
  }

  void claim(Allowance allowance) {
    allowance.expect(effort.time());
    allowance.reserve(memory);
  }
}
