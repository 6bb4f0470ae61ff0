package dev.tintype.api.upload;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.remote.RemoteFile;
import dev.tintype.images.remote.SourceMetrics;
import dev.tintype.images.remote.Sources;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.fetch.FileVersion;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file of a raw upload: the request's body or, if that is empty, what {@code url} names. */
final class BodyOrUrl {
  private final Call call;
  private final Sources sources;
  private final SourceMetrics metrics;
  private final Optional<String> url;
  private boolean hasBody;
  private @Nullable String fetchedName;

  BodyOrUrl(Call call, Sources sources, SourceMetrics metrics) {
    this.call = call;
    this.sources = sources;
    this.metrics = metrics;
    this.url = call.parameters().text("url");
  }

  /** Without a declared length, only the end of the body shows that there is none. */
  Future<Void> stream(ChunkSink sink) {
    return call.body().stream(
            chunk -> {
              hasBody |= chunk.length() > 0;
              return sink.write(chunk);
            })
        .compose(
            _ -> {
              if (hasBody || url.isEmpty()) {
                url.ifPresent(_ -> call.ignore(List.of("url")));
                return Future.succeededFuture();
              }
              if (CallerSpace.ticket(call).isPresent()) {
                throw Problem.about(
                    "url",
                    ErrorCode.FORBIDDEN,
                    "A ticket cannot have a URL fetched. Send the file.");
              }
              RemoteFile file = sources.urls().file(url.get());
              fetchedName = file.name();
              return metrics.fetch(file, FileVersion.UNKNOWN, sink, call).mapEmpty();
            });
  }

  /** A fetched file goes by its URL's last segment, unless the caller names it. */
  Labels label(Labels given) {
    return given.filename() == null
        ? Labels.of(fetchedName, given.title(), given.description()).with(given.ownership())
        : given;
  }
}
