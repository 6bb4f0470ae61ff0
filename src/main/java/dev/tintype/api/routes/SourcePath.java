package dev.tintype.api.routes;

import dev.tintype.api.http.Call;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.remote.NamedSources;
import dev.tintype.images.remote.RemoteFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A named source and a path below it.
 *
 * @param path decoded
 */
record SourcePath(String source, String path) {
  static final String TEMPLATE = "/v1/sources/{name}/{path}";

  private static final Pattern RAW = Pattern.compile("(?s)/v1/sources/([^/]+)/(.*)");

  /**
   * From the path as it was sent and signed: the router's own has had its dot segments resolved.
   */
  static SourcePath of(Call call) {
    Matcher parts = RAW.matcher(String.valueOf(call.request().path()));
    if (!parts.matches()) {
      throw new Problem(ErrorCode.NOT_FOUND, "The path must be /v1/sources/name/file.");
    }
    return new SourcePath(
        parts.group(1),
        UrlText.decode(parts.group(2), false)
            .orElseThrow(() -> Problem.invalid("path", "The path must be percent-encoded UTF-8.")));
  }

  boolean isFolder() {
    return path.isEmpty() || path.endsWith("/");
  }

  RemoteFile in(NamedSources sources) {
    return sources.file(source, path);
  }
}
