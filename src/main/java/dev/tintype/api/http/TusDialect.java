package dev.tintype.api.http;

import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What tus asks of requests and answers that never reach its routes. */
public final class TusDialect {
  public static final String ROOT = "/v1/uploads";
  public static final String VERSION = "1.0.0";
  public static final String OVERRIDE = "X-HTTP-Method-Override";

  private static final String BELOW = ROOT + "/";

  private TusDialect() {}

  /**
   * Names the protocol's version in any answer for its paths.
   *
   * @param template of the route that matched, or a word where none did
   */
  static void mark(HttpServerRequest request, String template) {
    if (covers(template.startsWith("/") ? template : String.valueOf(request.path()))) {
      request.response().putHeader("Tus-Resumable", VERSION);
    }
  }

  /** The method that a request stands for. */
  public static String method(HttpServerRequest request) {
    String named = request.getHeader(OVERRIDE);
    return named == null || named.isBlank()
        ? request.method().name()
        : named.toUpperCase(Locale.ROOT);
  }

  /** The endpoint that a request stands for, though its route lacks the method it was sent by. */
  static Optional<Endpoint> meant(
      HttpServerRequest request, String template, List<Endpoint> endpoints) {
    String method = method(request);
    return endpoints.stream()
        .filter(endpoint -> covers(template) && endpoint.template().equals(template))
        .filter(endpoint -> endpoint.methods().stream().anyMatch(own -> own.name().equals(method)))
        .findFirst();
  }

  private static boolean covers(String path) {
    return path.equals(ROOT) || path.startsWith(BELOW);
  }
}
