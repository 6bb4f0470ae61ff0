package dev.tintype.platform.telemetry;

import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.work.Caller;
import org.slf4j.spi.LoggingEventBuilder;

/** Ties a log line to its request. An event loop serves many at once, so the MDC cannot. */
public final class RequestLog {
  private RequestLog() {}

  public static LoggingEventBuilder of(Caller caller, LoggingEventBuilder line) {
    LoggingEventBuilder named = line.addKeyValue("request_id", caller.requestId());
    RequestTrace trace = caller.trace();
    return trace.traceId().isEmpty()
        ? named
        : named.addKeyValue("trace_id", trace.traceId()).addKeyValue("span_id", trace.spanId());
  }
}
