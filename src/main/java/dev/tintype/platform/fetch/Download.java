package dev.tintype.platform.fetch;

import dev.tintype.platform.disk.ChunkSink;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClientResponse;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What stays the same through one download's redirects.
 *
 * @param home the operator's own URL, whose server needs no check; empty for a caller's
 * @param rules a URL on another server must keep to the first of these that lists it
 * @param refusals sees each response first, and reads the errors of a server whose kind is known
 */
record Download(
    Optional<WebUrl> home,
    List<UrlRules> rules,
    FileVersion known,
    ChunkSink sink,
    Deadline deadline,
    Function<HttpClientResponse, Optional<Future<Throwable>>> refusals) {
  boolean isHome(WebUrl url) {
    return home.filter(url::isOnServerOf).isPresent();
  }

  Optional<UrlRules> rulesFor(WebUrl url) {
    return isHome(url)
        ? Optional.of(rules.getFirst())
        : rules.stream().filter(each -> each.allows(url)).findFirst();
  }
}
