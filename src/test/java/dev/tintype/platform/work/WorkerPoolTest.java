package dev.tintype.platform.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.ServiceProcess;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  private final CompletableFuture<String> release = new CompletableFuture<>();
  private final AtomicInteger started = new AtomicInteger();
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
  private WorkerPool pool;

  @AfterEach
  void stop() {
    release.complete("released");
    if (pool != null) {
      pool.close();
    }
  }

  @Test
  void render_whoseCallerLeft_isDroppedAndFreesItsPlace() {
    open(1, 1, Duration.ofMinutes(1));
    occupy(0);
    AtomicBoolean gone = new AtomicBoolean();
    CompletableFuture<Integer> left = pool.render("t", gone::get, _ -> started.incrementAndGet());
    assertFailsWith(pool.render("t", Caller.PATIENT, _ -> 0), ErrorCode.OVERLOADED);

    gone.set(true);
    CompletableFuture<Integer> next = pool.render("t", Caller.PATIENT, _ -> started.get());
    release.complete("");
    assertThat(next.join()).isEqualTo(1);
    assertThatThrownBy(left::join).hasCauseInstanceOf(Abandoned.class);
  }

  @Test
  void refusal_isForetoldOnlyWhileTheQueueIsFullOfWantedJobs() {
    open(1, 1, Duration.ofMinutes(1));
    occupy(0);
    assertThat(pool.refusal()).isEmpty();
    AtomicBoolean gone = new AtomicBoolean();
    var _ = pool.render("t", gone::get, _ -> 0);

    await()
        .until(
            () ->
                pool.render("t", Caller.PATIENT, _ -> 0).isCompletedExceptionally()
                    && pool.refusal().isPresent());

    gone.set(true);
    await().until(() -> pool.refusal().isEmpty());
  }

  @Test
  void render_pastItsDeadline_isAbortedOrNeverStarted() {
    open(1, 5, Duration.ofSeconds(2));
    CompletableFuture<String> running = occupy(0);
    CompletableFuture<Integer> queued =
        pool.render("t", Caller.PATIENT, _ -> started.incrementAndGet());

    assertFailsWith(running, ErrorCode.TIMED_OUT);
    assertFailsWith(queued, ErrorCode.TIMED_OUT);
    release.complete("");
    assertThat(pool.ingest(Caller.PATIENT, _ -> started.get()).join()).isEqualTo(1);
  }

  @Test
  void reserve_beyondWhatIsFree_waitsThoughAWorkerIsIdle() {
    open(2, 5, Duration.ofMinutes(1));
    occupy(60);
    CompletableFuture<Boolean> second =
        pool.render(
            "t",
            Caller.PATIENT,
            allowance -> {
              started.incrementAndGet();
              allowance.reserve(60);
              return release.isDone();
            });
    await().during(Duration.ofMillis(100)).until(() -> started.get() == 2);
    release.complete("");
    assertThat(second.join()).isTrue();
    assertFailsWith(pool.render("t", Caller.PATIENT, a -> hold(a, 101)), ErrorCode.IMAGE_TOO_LARGE);
  }

  @Test
  void uploads_takeTurnsWithRenderings() {
    open(1, 5, Duration.ofMinutes(1));
    occupy(0);
    IntStream.range(0, 5).forEach(_ -> pool.ingest(Caller.PATIENT, _ -> started.incrementAndGet()));
    CompletableFuture<Integer> rendering = pool.render("t", Caller.PATIENT, _ -> started.get());
    release.complete("");
    assertThat(rendering.join()).isLessThanOrEqualTo(2);
  }

  @Test
  void cheapWork_passesCostlyWork_thatFillsItsThreadsQueueAndMemory() {
    open(1, 1, Duration.ofMinutes(1));
    Function<Allowance, String> costly =
        allowance -> {
          allowance.expect(Duration.ofSeconds(5));
          return hold(allowance, 100);
        };
    var _ = pool.render("t", Caller.PATIENT, costly);
    await().until(() -> started.get() == 1);
    CompletableFuture<String> waiting = pool.render("t", Caller.PATIENT, costly);
    await()
        .until(
            () ->
                registry.get("tintype.workers.busy").gauge().value() == 1
                    && pool.render("t", Caller.PATIENT, _ -> 0)
                        .handle((_, failure) -> failure == null)
                        .join());
    assertFailsWith(pool.render("t", Caller.PATIENT, costly), ErrorCode.OVERLOADED);

    for (Duration cost : List.of(Duration.ZERO, Duration.ofMillis(500))) {
      CompletableFuture<Boolean> cheap =
          pool.render(
              "t",
              Caller.PATIENT,
              allowance -> {
                allowance.expect(cost);
                allowance.reserve(2);
                return release.isDone();
              });
      assertThat(cheap.join()).isFalse();
    }
    release.complete("done");
    assertThat(waiting.join()).isEqualTo("done");
  }

  @Test
  void jobThatWaitsForACostlyOnesMemory_holdsUpNoOther() {
    open(1, 5, Duration.ofMinutes(1));
    var _ =
        pool.render(
            "t",
            Caller.PATIENT,
            allowance -> {
              allowance.expect(Duration.ofSeconds(5));
              return hold(allowance, 60);
            });
    await().until(() -> started.get() == 1);
    List<CompletableFuture<Boolean>> ordinary =
        Stream.of(60, 30)
            .map(
                bytes ->
                    pool.render(
                        "t",
                        Caller.PATIENT,
                        allowance -> {
                          allowance.expect(Duration.ofMillis(500));
                          allowance.reserve(bytes);
                          return release.isDone();
                        }))
            .toList();

    assertThat(ordinary.getLast()).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(false);
    release.complete("");
    assertThat(ordinary.getFirst().join()).isTrue();
  }

  @Test
  void waitForMemory_holdsNoThread() {
    open(2, 10, Duration.ofMinutes(1));
    occupy(60);
    List<CompletableFuture<String>> waiting =
        Stream.generate(() -> pool.render("t", Caller.PATIENT, a -> hold(a, 60))).limit(5).toList();

    assertThat(pool.render("t", Caller.PATIENT, _ -> started.get()).join()).isEqualTo(1);
    await().until(() -> registry.get("tintype.workers.busy").gauge().value() == 1);
    release.complete("done");
    assertThat(waiting).allMatch(job -> job.join().equals("done"));
    assertThat(registry.get("tintype.work.memory.bytes").gauge().value()).isZero();
  }

  @Test
  void workThatCannotFinish_isRefusedUnstarted_unlessItIsAnUpload() {
    open(1, 5, Duration.ofSeconds(2));
    Function<Allowance, Integer> slow =
        allowance -> {
          allowance.expect(Duration.ofSeconds(3));
          return started.incrementAndGet();
        };

    assertFailsWith(pool.render("t", Caller.PATIENT, slow), ErrorCode.IMAGE_TOO_LARGE);
    assertThat(pool.ingest(Caller.PATIENT, slow).join()).isEqualTo(1);
  }

  @Test
  void runningWork_whoseCallerLeft_isBrokenOff() {
    open(1, 5, Duration.ofMinutes(1));
    AtomicBoolean gone = new AtomicBoolean();
    CompletableFuture<String> job =
        pool.render(
            "t",
            gone::get,
            allowance -> {
              allowance.onStop(() -> release.complete("aborted"));
              return hold(allowance, 0);
            });
    await().until(() -> started.get() == 1);

    gone.set(true);
    assertThatThrownBy(job::join).hasCauseInstanceOf(Abandoned.class);
    assertThat(release.join()).isEqualTo("aborted");
  }

  @Test
  void error_failsEveryCallerOfTheJob_andLeavesThePoolWhole() {
    open(1, 5, Duration.ofMinutes(1));
    SharedJobs<String> jobs = new SharedJobs<>();
    Function<Caller, Future<String>> failing =
        caller ->
            pool.run(
                "t",
                caller,
                allowance -> {
                  hold(allowance, 100);
                  Thread.currentThread().interrupt();
                  throw new StackOverflowError();
                });
    List<Future<String>> callers =
        Stream.generate(() -> jobs.join("key", Caller.PATIENT, failing)).limit(3).toList();
    release.complete("done");

    await()
        .until(
            () ->
                callers.stream().allMatch(caller -> caller.cause() instanceof StackOverflowError));
    Future<String> unstarted =
        jobs.join(
            "key",
            Caller.PATIENT,
            _ -> {
              throw new LinkageError();
            });
    assertThat(unstarted.cause()).isInstanceOf(LinkageError.class);
    assertThat(
            jobs.join(
                    "key",
                    Caller.PATIENT,
                    caller -> pool.run("t", caller, a -> hold(a, 100) + Thread.interrupted()))
                .await())
        .isEqualTo("donefalse");
  }

  /** Fills the heap in a job, and lives on if the process lets it. */
  static final class HeapFiller {
    public static void main(String[] arguments) {
      WorkSettings settings = new WorkSettings(1, 1, Duration.ofMinutes(1), 100);
      new WorkerPool(settings, new SimpleMeterRegistry())
          .render("t", Caller.PATIENT, _ -> Stream.generate(() -> new byte[1 << 20]).toList())
          .handle((_, _) -> true)
          .join();
    }
  }

  @Test
  void runningOutOfHeap_endsTheProcess() throws Exception {
    List<String> command = new ArrayList<>(ServiceProcess.command());
    command.set(command.size() - 2, System.getProperty("java.class.path"));
    command.set(command.size() - 1, HeapFiller.class.getName());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("OutOfMemoryError");
    assertThat(process.waitFor()).isEqualTo(3);
  }

  private void open(int workers, int queue, Duration timeout) {
    pool = new WorkerPool(new WorkSettings(workers, queue, timeout, 100), registry);
  }

  private CompletableFuture<String> occupy(long bytes) {
    CompletableFuture<String> job = pool.render("t", Caller.PATIENT, a -> hold(a, bytes));
    await().pollDelay(Duration.ZERO).until(() -> started.get() == 1);
    return job;
  }

  private String hold(Allowance allowance, long bytes) {
    allowance.reserve(bytes);
    started.incrementAndGet();
    return release.join();
  }

  private static void assertFailsWith(CompletableFuture<?> job, ErrorCode code) {
    assertThat(job.handle((_, failure) -> Problem.from(failure).code()).join()).isEqualTo(code);
  }
}
