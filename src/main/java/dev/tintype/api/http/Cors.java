package dev.tintype.api.http;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Lets pages of the configured origins read answers. Other origins are served as usual but without
 * that permission; vertx-web's handler would refuse them, public images included.
 */
final class Cors {
  private static final String EXPOSED =
      "Accept-Ranges, Cache-Status, Content-Disposition, Content-Range, ETag, Location, Retry-After,"
          + " Tintype-Ignored, Tintype-Image-Id, Tintype-Segment-Count, Tus-Checksum-Algorithm,"
          + " Tus-Extension, Tus-Max-Size, Tus-Resumable, Tus-Version, Upload-Concat,"
          + " Upload-Defer-Length, Upload-Expires, Upload-Length, Upload-Metadata, Upload-Offset, X-Request-Id";

  private final Set<String> origins;
  private final boolean anyOrigin;

  Cors(Set<String> origins) {
    this.origins = origins;
    this.anyOrigin = origins.contains("*");
  }

  boolean allows(String origin) {
    return anyOrigin || origins.contains(origin.toLowerCase(Locale.ROOT));
  }

  void addHeaders(Call call) {
    if (origins.isEmpty()) {
      return;
    }
    String origin = anyOrigin ? "*" : call.header("Origin");
    if (!anyOrigin) {
      call.response().headers().add(HttpHeaders.VARY, "Origin");
    }
    if (origin != null && allows(origin)) {
      call.response()
          .putHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
          .putHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
    }
  }

  static boolean isPreflight(HttpServerRequest request) {
    return request.headers().contains(HttpHeaders.ORIGIN)
        && request.headers().contains(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD);
  }

  Future<Void> answerPreflight(Call call) {
    if (!allows(String.valueOf(call.header("Origin")))) {
      throw new Problem(ErrorCode.FORBIDDEN, "This origin is not in TINTYPE_CORS_ORIGINS.");
    }
    String headers = call.header("Access-Control-Request-Headers");
    call.response()
        .putHeader(
            HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS,
            "GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS")
        .putHeader(
            HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, Objects.requireNonNullElse(headers, ""))
        .putHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "7200");
    return call.empty(204);
  }
}
