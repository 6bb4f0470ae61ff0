package dev.tintype.api.http;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.function.Function;

/**
 * One route of the API.
 *
 * @param template the path, with {@code {name}} for a variable segment and a final {@code *} or
 *     {@code {path}} for any rest
 * @param handler answers the call. What it throws, or its future fails with, is sent as a problem.
 */
public record Endpoint(
    List<HttpMethod> methods, String template, Access access, Function<Call, Future<?>> handler) {

  /** Ends the template of a route that gets only what no other route has. */
  public static final String LEFTOVERS = "/{url}";

  boolean hasPlainPath() {
    return !template.contains("{") && !template.contains("*");
  }

  boolean takesLeftovers() {
    return template.endsWith(LEFTOVERS);
  }

  /** Also answers HEAD. */
  public static Endpoint get(String template, Access access, Function<Call, Future<?>> handler) {
    return new Endpoint(List.of(HttpMethod.GET, HttpMethod.HEAD), template, access, handler);
  }

  /** Any other method. */
  public static Endpoint of(
      HttpMethod method, String template, Access access, Function<Call, Future<?>> handler) {
    return new Endpoint(List.of(method), template, access, handler);
  }

  /** Whether a signed GET of this path would be answered here. */
  public boolean opensToSignature(String path) {
    return access.takesSignature()
        && methods.contains(HttpMethod.GET)
        && !takesLeftovers()
        && path.matches(
            template
                    .replace(".", "\\.")
                    .replace("/*", "(/.*)?")
                    .replace("{path}", ".*")
                    .replaceAll("\\{\\w+}", "[^/]+")
                + "/?");
  }
}
