package dev.tintype.platform.tracing;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One span, and the making of those below it. */
record SpanWriter(Tracer tracer, Span span) {
  static SpanBuilder builder(
      Tracer tracer, Context parent, String name, Map<String, String> attributes) {
    SpanBuilder builder = tracer.spanBuilder(name).setParent(parent);
    attributes.forEach(builder::setAttribute);
    return builder;
  }

  SpanWriter child(String name, Map<String, String> attributes, boolean remote) {
    SpanKind kind = remote ? SpanKind.CLIENT : SpanKind.INTERNAL;
    return new SpanWriter(tracer, below(name, attributes).setSpanKind(kind).startSpan());
  }

  /** A child that is already over. */
  void add(PastStep step) {
    Span child = below(step.name(), step.attributes()).setStartTimestamp(step.start()).startSpan();
    SpanWriter writer = new SpanWriter(tracer, child);
    step.parts().forEach(writer::add);
    writer.noteFailure(step.failure());
    child.end(step.end());
  }

  private SpanBuilder below(String name, Map<String, String> attributes) {
    return builder(tracer, Context.root().with(span), name, attributes);
  }

  /** Only the code: a message may hold a URL or a caller's text. */
  void noteFailure(@Nullable Throwable failure) {
    if (failure != null) {
      ErrorCode code = Problem.from(failure).code();
      span.setAttribute("error.type", code.code());
      if (code.status() >= 500) {
        span.setStatus(StatusCode.ERROR);
      }
    }
  }

  void end(@Nullable Throwable failure) {
    noteFailure(failure);
    span.end();
  }

  void answered(int status, Map<String, String> attributes) {
    attributes.forEach(span::setAttribute);
    span.setAttribute("http.response.status_code", (long) status);
    if (status >= 500) {
      span.setStatus(StatusCode.ERROR);
    }
    span.end();
  }

  boolean isRecording() {
    return span.isRecording();
  }

  String traceId() {
    return span.getSpanContext().getTraceId();
  }

  String spanId() {
    return span.getSpanContext().getSpanId();
  }
}
