package dev.tintype.api.http;

import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.tracing.Tracing;
import io.vertx.core.http.HttpServerRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A span for each request, with no path or query: they can hold signatures and people's names. */
record RequestSpans(Optional<Tracing> tracing) {
  RequestTrace begin(HttpServerRequest request, String route) {
    if (tracing.isEmpty()) {
      return RequestTrace.NONE;
    }
    String method = RequestMetrics.methodName(request.method());
    return tracing
        .get()
        .begin(
            method + " " + route,
            request.headers(),
            Map.of("http.request.method", method, "http.route", route));
  }

  static void end(Call call, int status) {
    if (call.trace().isRecording()) {
      Map<String, String> attributes =
          new HashMap<>(Map.of("tintype.request_id", call.requestId()));
      String cache = call.response().headers().get("Cache-Status");
      if (cache != null) {
        attributes.put("tintype.cache_status", cache);
      }
      call.trace().answered(status, attributes);
    }
  }
}
