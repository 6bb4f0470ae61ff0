package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.images.remote.CallerUrls;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes every replica forget a remote file, or all below a folder. */
public record PurgeRoutes(
    RenderAnswers answers, Sources sources, RemoteImages remote, RemoteRecords records) {
  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of(HttpMethod.DELETE, SourcePath.TEMPLATE, Access.ADMIN, this::purgeNamed),
        Endpoint.of(HttpMethod.DELETE, "/v1/fetch", Access.ADMIN, this::purgeUrl));
  }

  private Future<?> purgeNamed(Call call) {
    SourcePath named = SourcePath.of(call);
    Supplier<RemoteFile> file = () -> named.in(sources.named());
    if (!named.isFolder()) {
      return purge(call, Set.of(file.get().key()), List.of(), file);
    }
    // Any file in a folder tells which folder that is.
    RemoteFile within = sources.named().file(named.source(), named.path() + "any");
    return purge(call, Set.of(), List.of(within.folders().getLast()), file);
  }

  private Future<?> purgeUrl(Call call) {
    String text = RenderRoutes.url(call);
    WebUrl url = CallerUrls.parse(text);
    Set<String> keys =
        Stream.concat(
                CallerUrls.keysOf(url), sources.named().fileAt(url).map(RemoteFile::key).stream())
            .collect(Collectors.toSet());
    List<Long> folders =
        url.path().endsWith("/") && url.query().isEmpty()
            ? List.of(RemoteFile.foldersOf(url.text()).getLast())
            : List.of();
    return purge(call, keys, folders, () -> sources.urls().file(text));
  }

  private Future<?> purge(
      Call call, Set<String> keys, List<Long> folders, Supplier<RemoteFile> file) {
    return answers
        .checkConditions(call, () -> remote.at(file.get()))
        .compose(_ -> records.purge(keys, folders))
        .compose(_ -> call.empty(204));
  }
}
