package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.fetch.Fetched;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.Latency;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Counts, times and traces the requests to each source. */
public final class SourceMetrics {
  private static final List<String> OUTCOMES =
      List.of("downloaded", "unchanged", "missing", "refused", "failed", "timed_out");

  private final MeterRegistry registry;

  /** The series of these sources start at zero, so that their first failure shows as a rise. */
  public SourceMetrics(Set<String> names, MeterRegistry registry) {
    this.registry = registry;
    for (String source : Stream.concat(names.stream(), Stream.of(CallerUrls.SOURCE)).toList()) {
      OUTCOMES.forEach(outcome -> requests(source, outcome));
      bytes(source);
      time(source);
    }
  }

  public Future<Fetched> fetch(RemoteFile file, FileVersion known, ChunkSink sink, Caller caller) {
    return RequestTrace.current()
        .call(
            "fetch",
            Map.of("tintype.source", file.source()),
            () -> measure(file, known, sink, caller));
  }

  private Future<Fetched> measure(
      RemoteFile file, FileVersion known, ChunkSink sink, Caller caller) {
    long start = System.nanoTime();
    Counter bytes = bytes(file.source());
    return Async.attempt(
            () ->
                file.fetcher()
                    .fetch(
                        known,
                        chunk -> {
                          bytes.increment(chunk.length());
                          return sink.write(chunk);
                        },
                        caller))
        .andThen(
            result -> {
              if (result.cause() instanceof Abandoned) {
                return;
              }
              time(file.source()).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
              requests(file.source(), outcome(result)).increment();
            });
  }

  private static String outcome(AsyncResult<Fetched> result) {
    if (result.succeeded()) {
      return result.result().hasBody() ? "downloaded" : "unchanged";
    }
    ErrorCode code = Problem.from(result.cause()).code();
    return switch (code) {
      case NOT_FOUND -> "missing";
      case SOURCE_TIMED_OUT -> "timed_out";
      default -> code.status() < 500 ? "refused" : "failed";
    };
  }

  private Counter requests(String source, String outcome) {
    return Counter.builder("tintype.source.requests")
        .description("Downloads and checks of remote files")
        .tags("source", source, "outcome", outcome)
        .register(registry);
  }

  private Counter bytes(String source) {
    return Counter.builder("tintype.source.bytes")
        .description("Bytes downloaded")
        .tag("source", source)
        .register(registry);
  }

  private Timer time(String source) {
    return Latency.timer("tintype.source.fetch", "Time of a download or check")
        .tag("source", source)
        .register(registry);
  }
}
