package dev.tintype.platform.work;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.tracing.RequestTrace;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One queued or running piece of work, and the allowance that it runs under. */
final class Job<T> implements Allowance {
  /** Where a job queues, and how long it may take. */
  enum Terms {
    RENDERING,
    /** It queues with renderings. As it is done only once, it has an upload's time to run. */
    WHOLE_DECODE,
    UPLOAD
  }

  /** An upload was costly to send, so it may queue for this many timeouts before its own starts. */
  private static final int UPLOAD_PATIENCE = 6;

  /** A large upload is within the stated limits, so it gets this many times its estimate. */
  private static final int UPLOAD_SLACK = 4;

  /** Unwinds a task that has to wait, so that it holds no thread meanwhile. */
  private static final class Deferred extends RuntimeException {
    Deferred() {
      super("The job has to wait.", null, false, false);
    }
  }

  final String kind;
  final long queuedAt = System.nanoTime();
  final CompletableFuture<T> result = new CompletableFuture<>();

  private final Terms terms;
  private final Caller caller;
  private final Function<Allowance, T> task;
  private final MemoryBudget budget;
  private final Duration timeout;
  private final @Nullable JobTimeline timeline;

  private volatile int lane = Lane.QUICK;
  private volatile long deadline;
  private volatile @Nullable RuntimeException stopped;
  private volatile Runnable abort = () -> {};

  // These pass from thread to thread under the pool's lock.

  private Duration expected = Duration.ZERO;
  private long wanted;
  private long reserved;
  private boolean deferred;

  Job(
      String kind,
      Terms terms,
      Caller caller,
      Function<Allowance, T> task,
      MemoryBudget budget,
      Duration timeout) {
    this.kind = kind;
    this.terms = terms;
    this.caller = caller;
    this.task = task;
    this.budget = budget;
    this.timeout = timeout;
    this.deadline = lastStart();
    RequestTrace trace = RequestTrace.current();
    JobTimeline traced = trace.isRecording() ? new JobTimeline(trace, kind) : null;
    if (traced != null) {
      var _ = result.whenComplete((_, failure) -> traced.report(failure));
    }
    this.timeline = traced;
  }

  boolean isUpload() {
    return terms == Terms.UPLOAD;
  }

  int lane() {
    return lane;
  }

  private long lastStart() {
    return queuedAt + timeout.toNanos() * (isUpload() ? UPLOAD_PATIENCE : 1);
  }

  /** Takes the memory that an earlier run asked for, if that is free. */
  boolean takeMemory() {
    if (!budget.exchange(0, wanted)) {
      return false;
    }
    reserved = wanted;
    return true;
  }

  /**
   * Runs the task, and returns the step that hands over its outcome, or nothing if it has to wait.
   * The pool takes that step last, so that whoever sees the result also sees the memory freed and
   * the metrics recorded.
   */
  Optional<Runnable> run() {
    deferred = false;
    try {
      begin();
      T value = task.apply(this);
      check();
      return Optional.of(() -> result.complete(value));
    } catch (RuntimeException | Error e) {
      if (deferred && stopped == null) {
        deadline = lastStart();
        if (timeline != null) {
          timeline.putOff();
        }
        return Optional.empty();
      }
      // Whatever an aborted decoder reports, the cause is that it was stopped.
      Throwable failure = Objects.requireNonNullElse(stopped, explain(e));
      return Optional.of(() -> result.completeExceptionally(failure));
    } finally {
      abort = () -> {};
      budget.exchange(reserved, 0);
      reserved = 0;
    }
  }

  private void begin() {
    long now = System.nanoTime();
    if (isUpload() || (terms == Terms.WHOLE_DECODE && lane == Lane.COSTLY)) {
      long needed = lane == Lane.COSTLY ? expected.toNanos() * UPLOAD_SLACK : 0;
      deadline = now + Math.max(timeout.toNanos(), needed);
    } else if (lane == Lane.COSTLY && expected.toNanos() / 2 > deadline - now) {
      // It has waited too long to finish, even if the estimate is generous.
      throw timedOut();
    }
    check();
    if (timeline != null) {
      timeline.started();
    }
  }

  /** Running out of heap ends the process, so this is native memory. */
  private static Throwable explain(Throwable failure) {
    return failure instanceof OutOfMemoryError
        ? new Problem(ErrorCode.OVERLOADED, "The service is short of memory.", failure)
        : failure;
  }

  boolean isLate() {
    return System.nanoTime() - deadline > 0;
  }

  boolean isUnwanted() {
    return stopped != null || isLate() || caller.isGone();
  }

  /**
   * Fails a job that is unwanted, without waiting for a running task to notice.
   *
   * @return whether this was the first to end it
   */
  boolean stop() {
    RuntimeException reason =
        Objects.requireNonNullElseGet(stopped, () -> isLate() ? timedOut() : new Abandoned());
    stopped = reason;
    return result.completeExceptionally(reason);
  }

  /** Breaks off the step that a stopped job is in. */
  void abort() {
    abort.run();
  }

  @Override
  public void expect(Duration processorTime) {
    if (processorTime.compareTo(expected) <= 0) {
      return;
    }
    expected = processorTime;
    int fitting = Lane.of(expected);
    if (fitting == Lane.COSTLY && terms == Terms.RENDERING && expected.compareTo(timeout) > 0) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "This would take about %s seconds, and the server allows %s. Ask for a smaller size, a quicker format or fewer effects."
              .formatted(Math.ceilDiv(expected.toMillis(), 1000), timeout.toMillis() / 1000.0));
    }
    if (fitting > lane) {
      throw defer(fitting);
    }
  }

  @Override
  public void reserve(long bytes) {
    budget.checkFits(bytes);
    // Never less than an earlier run asked for, or a task with two steps could be put off for ever.
    wanted = Math.max(wanted, bytes);
    if (!budget.exchange(reserved, wanted)) {
      // The quick lane's queue must keep moving.
      throw defer(Math.max(lane, Lane.ORDINARY));
    }
    reserved = wanted;
  }

  private Deferred defer(int to) {
    lane = to;
    deferred = true;
    return new Deferred();
  }

  @Override
  public void reserveHeap(long heapBytes, long bytes) {
    reserve(Math.max(bytes, budget.shareOfHeap(heapBytes)));
  }

  @Override
  public void check() {
    if (stopped != null) {
      throw stopped;
    }
    if (deferred) {
      throw new Deferred();
    }
  }

  @Override
  public void enterStage(String stage) {
    if (timeline != null) {
      timeline.enter(stage);
    }
  }

  @Override
  public void onStop(Runnable action) {
    abort = action;
  }

  private static Problem timedOut() {
    return new Problem(
        ErrorCode.TIMED_OUT, "The work did not finish in time. Try again, or ask for less.");
  }
}
