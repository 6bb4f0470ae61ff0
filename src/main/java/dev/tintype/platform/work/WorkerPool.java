package dev.tintype.platform.work;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs all pixel work on fixed threads, admitting it by count, estimated time and estimated memory.
 * Every job starts in the quick {@link Lane}, states its cost there, and moves on if it belongs in
 * another.
 */
public final class WorkerPool implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);

  /** How long {@link #refusal} trusts that all jobs in a full queue are still wanted. */
  private static final long TRUST_NANOS = Duration.ofMillis(20).toNanos();

  /** How often deadlines and callers are looked at. */
  private static final Duration REVIEW_INTERVAL = Duration.ofMillis(50);

  private final WorkSettings settings;
  private final WorkMetrics metrics;
  private final MemoryBudget budget;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Lane> lanes =
      IntStream.rangeClosed(Lane.QUICK, Lane.COSTLY)
          .mapToObj(_ -> new Lane(lock.newCondition()))
          .toList();
  private final Set<Job<?>> running = new HashSet<>();
  private final ScheduledExecutorService reviews =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().name("tintype-deadlines").daemon().factory());
  private volatile long fullUntil = System.nanoTime();
  private boolean closed;

  public WorkerPool(WorkSettings settings, MeterRegistry registry) {
    this.settings = settings;
    this.budget = new MemoryBudget(settings.memory(), settings.workers());
    this.metrics =
        new WorkMetrics(
            registry,
            settings,
            () -> locked(this::depth),
            () -> locked(running::size),
            budget::used);
    for (int i = 0; i < settings.workers() * lanes.size(); i++) {
      Lane lane = lanes.get(i / settings.workers());
      Thread.ofPlatform().name("tintype-worker-" + i).daemon().start(() -> work(lane));
    }
    long interval = Math.min(REVIEW_INTERVAL.toNanos(), settings.timeout().toNanos());
    var _ =
        reviews.scheduleWithFixedDelay(
            () -> survive(this::review), interval, interval, TimeUnit.NANOSECONDS);
  }

  /**
   * Queues a rendering, whose deadline runs from now.
   *
   * @param kind a fixed word, for the metrics
   */
  public <T> CompletableFuture<T> render(String kind, Caller caller, Function<Allowance, T> task) {
    return submit(new Job<>(kind, Job.Terms.RENDERING, caller, task, budget, settings.timeout()));
  }

  /** As {@link #render}, going on where it was called: on the same event loop, if on any. */
  public <T> Future<T> run(String kind, Caller caller, Function<Allowance, T> task) {
    return Async.onContext(render(kind, caller, task));
  }

  /** Queues the decoding of an upload. */
  public <T> CompletableFuture<T> ingest(Caller caller, Function<Allowance, T> task) {
    return submit(
        new Job<>(WorkMetrics.UPLOAD, Job.Terms.UPLOAD, caller, task, budget, settings.timeout()));
  }

  /** As {@link #run}, for the decoding of an original into copies, which may take longer. */
  public <T> Future<T> decodeWhole(String kind, Caller caller, Function<Allowance, T> task) {
    return Async.onContext(
        submit(new Job<>(kind, Job.Terms.WHOLE_DECODE, caller, task, budget, settings.timeout())));
  }

  private <T> CompletableFuture<T> submit(Job<T> job) {
    enqueue(job, false);
    return job.result;
  }

  /** The refusal that a rendering would get now, for callers that can spare its preparation. */
  public Optional<Problem> refusal() {
    return System.nanoTime() - fullUntil < 0 && locked(() -> isFull(lanes.getFirst().renderings()))
        ? Optional.of(refuse())
        : Optional.empty();
  }

  /**
   * @param first for a job that has already had its turn in this lane
   */
  private void enqueue(Job<?> job, boolean first) {
    Lane lane = lanes.get(job.lane());
    Deque<Job<?>> queue = lane.queueOf(job);
    List<Job<?>> unwanted = new ArrayList<>();
    boolean queued =
        locked(
            () -> {
              if (isFull(queue)) {
                // Jobs that nobody wants must not keep others out.
                unwanted.addAll(lane.remove(Job::isUnwanted));
              }
              if (closed || (!first && isFull(queue))) {
                return false;
              }
              lane.hasWork.signal();
              return first ? queue.offerFirst(job) : queue.offerLast(job);
            });
    unwanted.forEach(this::stop);
    if (!queued) {
      if (job.lane() == Lane.QUICK && !job.isUpload()) {
        fullUntil = System.nanoTime() + TRUST_NANOS;
      }
      job.result.completeExceptionally(refuse());
    }
  }

  private boolean isFull(Deque<Job<?>> queue) {
    return queue.size() >= settings.queueSize();
  }

  private Problem refuse() {
    metrics.shed("queue_full");
    return new Problem(ErrorCode.OVERLOADED, "The service is busy. Try again shortly.");
  }

  private void review() {
    List<Job<?>> unwanted = new ArrayList<>();
    underLock(
        () -> {
          running.stream().filter(Job::isUnwanted).forEach(unwanted::add);
          lanes.forEach(lane -> unwanted.addAll(lane.remove(Job::isUnwanted)));
          wakeWaiting();
        });
    unwanted.forEach(this::stop);
    // Again at each review, since a step that has only just begun may have missed the last call.
    unwanted.forEach(job -> survive(job::abort));
  }

  private void stop(Job<?> job) {
    if (job.stop()) {
      metrics.shed(job.isLate() ? "deadline" : "caller_gone");
    }
  }

  private void work(Lane lane) {
    for (Job<?> job = take(lane); job != null; job = take(lane)) {
      Job<?> taken = job;
      survive(() -> execute(taken));
      // A task that left its thread interrupted must not fail the next one's I/O.
      Thread.interrupted();
    }
  }

  private void execute(Job<?> job) {
    if (job.isUnwanted()) {
      stop(job);
    }
    boolean wanted = !job.result.isDone();
    int lane = job.lane();
    long start = System.nanoTime();
    Optional<Runnable> handOver = job.run();
    underLock(
        () -> {
          running.remove(job);
          wakeWaiting();
        });
    if (handOver.isEmpty()) {
      enqueue(job, job.lane() == lane);
      return;
    }
    try {
      if (wanted) {
        metrics.waited(start - job.queuedAt);
        metrics.ran(job.kind, System.nanoTime() - start);
      }
    } finally {
      handOver.get().run();
    }
  }

  /** Memory may have come free, or a job that others waited behind may have gone. */
  private void wakeWaiting() {
    lanes.stream().filter(lane -> lane.size() > 0).forEach(lane -> lane.hasWork.signalAll());
  }

  private @Nullable Job<?> take(Lane lane) {
    lock.lock();
    try {
      while (!closed) {
        // One that waits for a costlier job's memory must not make all behind it wait as long.
        boolean passing = running.stream().anyMatch(other -> other.lane() > lanes.indexOf(lane));
        Job<?> job = lane.poll(Job::takeMemory, passing);
        if (job != null) {
          running.add(job);
          wakeWaiting();
          return job;
        }
        lane.hasWork.awaitUninterruptibly();
      }
      return null;
    } finally {
      lock.unlock();
    }
  }

  /** The pool's threads are never replaced, so nothing may end one. */
  private static void survive(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      LOG.error("The worker pool met an unexpected failure", e);
    }
  }

  private int depth() {
    return lanes.stream().mapToInt(Lane::size).sum();
  }

  private void underLock(Runnable step) {
    lock.lock();
    try {
      step.run();
    } finally {
      lock.unlock();
    }
  }

  private <T> T locked(Supplier<T> step) {
    lock.lock();
    try {
      return step.get();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    List<Job<?>> left =
        locked(
            () -> {
              closed = true;
              lanes.forEach(lane -> lane.hasWork.signalAll());
              return lanes.stream().flatMap(lane -> lane.remove(_ -> true).stream()).toList();
            });
    reviews.shutdownNow();
    Problem stopping = new Problem(ErrorCode.OVERLOADED, "The service is stopping.");
    left.forEach(job -> job.result.completeExceptionally(stopping));
  }
}
