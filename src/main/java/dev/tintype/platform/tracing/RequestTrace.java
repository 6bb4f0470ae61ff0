package dev.tintype.platform.tracing;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.spi.context.storage.ContextLocal;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request's span, which its Vert.x context carries to whatever works for it. Names and
 * attributes must be the service's own words, never a URL, a header or an argument.
 */
public final class RequestTrace {
  /** Records nothing, and loads none of the library. */
  public static final RequestTrace NONE = new RequestTrace(null);

  private static volatile @Nullable ContextLocal<RequestTrace> slot;

  private final @Nullable SpanWriter request;

  private RequestTrace(@Nullable SpanWriter request) {
    this.request = request;
  }

  static synchronized void makeRoomInContexts() {
    if (slot == null) {
      slot = ContextLocal.registerLocal(RequestTrace.class);
    }
  }

  static RequestTrace enter(SpanWriter request) {
    RequestTrace trace = new RequestTrace(request);
    Context context = Vertx.currentContext();
    if (slot != null && context != null) {
      context.putLocal(slot, trace);
    }
    return trace;
  }

  /**
   * That of the request being served, if it is sampled and not yet answered. Pools and timers keep
   * the context that they were started on, so what comes later may not be this request's doing.
   */
  public static RequestTrace current() {
    ContextLocal<RequestTrace> key = slot;
    Context context = key == null ? null : Vertx.currentContext();
    RequestTrace trace = key == null || context == null ? null : context.getLocal(key);
    return trace != null && trace.isRecording() ? trace : NONE;
  }

  public boolean isRecording() {
    return request != null && request.isRecording();
  }

  /** Does the work within a span for a call to another server. */
  public <T> Future<T> call(String name, Map<String, String> attributes, Supplier<Future<T>> work) {
    return request == null ? work.get() : within(request.child(name, attributes, true), work);
  }

  /** Has a span last until the outcome is there. */
  public <T> Future<T> await(String name, Map<String, String> attributes, Future<T> outcome) {
    return request == null
        ? outcome
        : within(request.child(name, attributes, false), () -> outcome);
  }

  private static <T> Future<T> within(SpanWriter span, Supplier<Future<T>> work) {
    try {
      return work.get().andThen(outcome -> span.end(outcome.cause()));
    } catch (RuntimeException e) {
      span.end(e);
      throw e;
    }
  }

  /** Safe on any thread, and after the answer. */
  public void add(PastStep step) {
    if (request != null) {
      request.add(step);
    }
  }

  /** Notes why the request is refused. */
  public void failed(Throwable failure) {
    if (request != null) {
      request.noteFailure(failure);
    }
  }

  /** Ends the request's span. */
  public void answered(int status, Map<String, String> attributes) {
    if (request != null) {
      request.answered(status, attributes);
    }
  }

  /** Empty while tracing is off. A request that is not sampled has one too. */
  public String traceId() {
    return request == null ? "" : request.traceId();
  }

  public String spanId() {
    return request == null ? "" : request.spanId();
  }
}
