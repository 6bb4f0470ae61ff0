package dev.tintype.api.http;

import dev.tintype.platform.telemetry.RequestLog;
import dev.tintype.platform.work.Latency;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.http.HttpMethod;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Times and logs finished requests, by route template rather than by path. */
final class RequestMetrics {
  /** nginx's number for a caller that left before its answer. */
  static final int CALLER_GONE = 499;

  private static final Logger LOG = LoggerFactory.getLogger("dev.tintype.access");
  private static final Set<HttpMethod> KNOWN_METHODS = Set.copyOf(HttpMethod.values());

  private record Series(String route, String method, int status) {}

  private final MeterRegistry registry;
  private final Map<Series, Timer> timers = new ConcurrentHashMap<>();

  RequestMetrics(MeterRegistry registry) {
    this.registry = registry;
  }

  void record(Call call, String route, int status, long nanos) {
    Series series = new Series(route, methodName(call.request().method()), status);
    timers.computeIfAbsent(series, this::register).record(nanos, TimeUnit.NANOSECONDS);
    if (LOG.isDebugEnabled()) {
      // No path or query: they can hold signatures and people's names.
      RequestLog.of(call, LOG.atDebug())
          .log("{} {} {} {} ms", series.method(), route, status, nanos / 1_000_000);
    }
  }

  /** A fixed word, since a caller may invent methods. */
  static String methodName(HttpMethod method) {
    return KNOWN_METHODS.contains(method) ? method.name() : "OTHER";
  }

  private Timer register(Series series) {
    return Latency.timer("tintype.http.requests", "Time from a request's head to its answer")
        .tag("route", series.route())
        .tag("method", series.method())
        .tag("status", Integer.toString(series.status()))
        .register(registry);
  }
}
