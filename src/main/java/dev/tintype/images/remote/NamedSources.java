package dev.tintype.images.remote;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.fetch.WebUrl;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The sources that the settings give names to. */
public final class NamedSources {
  private final Map<String, SourceRoot> roots;
  private final Map<String, TrustedFiles.Tree> trees = new HashMap<>();

  /** Blocks. */
  public NamedSources(Map<String, SourceRoot> roots, TrustedFiles files) {
    this.roots = roots;
    roots.forEach((name, root) -> trees.put(name, files.open(name, root)));
  }

  /**
   * @param path decoded
   */
  public RemoteFile file(String name, String path) {
    TrustedFiles.Tree tree = trees.get(name.toLowerCase(Locale.ROOT).replace('-', '_'));
    if (tree == null) {
      throw new Problem(ErrorCode.NOT_FOUND, "There is no source of this name.");
    }
    return tree.file(path);
  }

  /** Whether a server might take the URL for one of a named source's. */
  public boolean mayHold(WebUrl url) {
    return roots.values().stream()
        .anyMatch(
            root ->
                root instanceof SourceRoot.Server(WebUrl base) && CallerUrls.isBelow(url, base));
  }

  /** The named source's file that a URL is, if it is one. */
  public Optional<RemoteFile> fileAt(WebUrl url) {
    for (Map.Entry<String, SourceRoot> source : roots.entrySet()) {
      if (source.getValue() instanceof SourceRoot.Server(WebUrl base)
          && base.origin().equals(url.origin())
          && url.query().isEmpty()
          && url.path().startsWith(base.folder())
          && !url.path().endsWith("/")) {
        return UrlText.decode(url.path().substring(base.folder().length()), false)
            .map(path -> file(source.getKey(), path));
      }
    }
    return Optional.empty();
  }
}
