package dev.tintype.api.syntax;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.Function;

/**
 * The path below which another service's URLs are served.
 *
 * @param prefix empty, or with a slash at its start and none at its end
 */
public record SyntaxPath(String prefix) {
  public static Optional<SyntaxPath> read(Environment env, String setting) {
    return env.text(setting)
        .map(
            path -> {
              if (!path.matches("(/[\\w-][\\w.-]*)*/?") || path.matches("/v1(/.*)?")) {
                throw StartupException.setting(
                    setting, "expected a path such as / or /images, outside /v1");
              }
              return new SyntaxPath(path.replaceFirst("/$", ""));
            });
  }

  /** Takes every GET and HEAD below the path that no route of Tintype's own has. */
  public Endpoint endpoint(Function<Call, Future<?>> handler) {
    return Endpoint.get(prefix + Endpoint.LEFTOVERS, Access.OPEN, handler);
  }

  /**
   * What follows the prefix, from its slash, exactly as it was sent; each byte is one character.
   */
  public String rest(Call call) {
    String path = String.valueOf(call.request().path());
    if (!path.startsWith(prefix + "/")) {
      throw new Problem(ErrorCode.NOT_FOUND, "There is no such route.");
    }
    return path.substring(prefix.length());
  }
}
