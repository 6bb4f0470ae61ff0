package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.copies.StoredImages;
import dev.tintype.images.remote.RemoteFile;
import dev.tintype.images.remote.RemoteImages;
import dev.tintype.images.remote.RemoteRecords;
import dev.tintype.images.remote.Sources;
import dev.tintype.platform.fetch.WebUrl;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Renderings of stored images, of named sources' files and of URLs; and forgetting the last two.
 */
public final class RenderRoutes {
  private static final String NAMED = "/v1/sources/{name}/{path}";
  private static final String BY_URL = "/v1/fetch";
  private static final Pattern RAW_PATH = Pattern.compile("(?s)/v1/sources/([^/]+)/(.*)");

  private final RenderAnswers answers;
  private final StoredImages stored;
  private final Sources sources;
  private final RemoteImages remote;
  private final RemoteRecords records;

  public RenderRoutes(
      RenderAnswers answers,
      StoredImages stored,
      Sources sources,
      RemoteImages remote,
      RemoteRecords records) {
    this.records = records;
    this.answers = answers;
    this.stored = stored;
    this.sources = sources;
    this.remote = remote;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(
            "/v1/images/{id}/render",
            Access.PRESETS_BY_ID,
            call -> answers.serve(call, stored.at(call.pathParameter("id")))),
        Endpoint.get(
            NAMED, Access.PRESETS_BY_PATH, call -> answers.serve(call, remote.at(named(call, "")))),
        Endpoint.get(
            BY_URL, Access.PUBLIC, call -> answers.serve(call, remote.at(sources.url(url(call))))),
        Endpoint.keyed(HttpMethod.DELETE, NAMED, this::purgeNamed),
        Endpoint.keyed(HttpMethod.DELETE, BY_URL, this::purgeUrl));
  }

  private Future<?> purgeNamed(Call call) {
    // Any file in a folder tells which folder that is.
    return String.valueOf(call.request().path()).matches("(?is).*(/|%2f)")
        ? purge(
            call, Set.of(), List.of(named(call, "any").folders().getLast()), () -> named(call, ""))
        : purge(call, Set.of(named(call, "").key()), List.of(), () -> named(call, ""));
  }

  private Future<?> purgeUrl(Call call) {
    WebUrl url = Sources.parse(url(call));
    List<Long> folders =
        url.path().endsWith("/") && url.query().isEmpty()
            ? List.of(RemoteFile.foldersOf(url.text()).getLast())
            : List.of();
    return purge(call, sources.keysOf(url(call)), folders, () -> sources.url(url(call)));
  }

  private Future<?> purge(
      Call call, Set<String> keys, List<Long> folders, Supplier<RemoteFile> file) {
    return answers
        .checkConditions(call, () -> remote.at(file.get()))
        .compose(_ -> records.purge(keys, folders))
        .compose(_ -> call.empty(204));
  }

  /**
   * From the path as it was sent and signed: the router's own has had its dot segments resolved.
   */
  private RemoteFile named(Call call, String below) {
    Matcher parts = RAW_PATH.matcher(String.valueOf(call.request().path()));
    if (!parts.matches()) {
      throw new Problem(ErrorCode.NOT_FOUND, "The path must be /v1/sources/name/file.");
    }
    return sources.named(
        parts.group(1),
        UrlText.decode(parts.group(2), false)
                .orElseThrow(
                    () -> Problem.invalid("path", "The path must be percent-encoded UTF-8."))
            + below);
  }

  private static String url(Call call) {
    return call.parameters()
        .text("url")
        .orElseThrow(() -> Problem.invalid("url", "url must name the image."));
  }
}
