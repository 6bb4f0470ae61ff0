package dev.tintype.images.remote;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.fetch.BucketFiles;
import dev.tintype.platform.fetch.FetchLimits;
import dev.tintype.platform.fetch.FolderFiles;
import dev.tintype.platform.fetch.HttpDownloads;
import dev.tintype.platform.fetch.UrlRules;
import dev.tintype.platform.fetch.WebUrl;
import dev.tintype.platform.storage.S3Links;
import dev.tintype.platform.storage.S3Settings;
import dev.tintype.platform.storage.StorageSettings;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns names, paths and URLs into files that may be fetched, and refuses all others. */
public final class Sources implements AutoCloseable {
  /** What the metrics call the URLs that callers give. */
  public static final String BY_URL = "url";

  private static final String CHECKED = "url ";
  private static final String WIDER = "wider url ";
  private static final int MAX_PATH = 2048;

  /** The files below a root, by their decoded paths. */
  @FunctionalInterface
  public interface Tree {
    RemoteFile file(String path);
  }

  private final Vertx vertx;
  private final SourceSettings settings;
  private final StorageSettings own;
  private final FetchLimits limits;
  private final HttpDownloads http;
  private final Map<String, Tree> named = new HashMap<>();
  private final List<S3Links> signers = new ArrayList<>();

  /** Blocks. */
  public Sources(
      Vertx vertx,
      SourceSettings settings,
      StorageSettings own,
      FetchLimits limits,
      HttpDownloads http) {
    this.vertx = vertx;
    this.settings = settings;
    this.own = own;
    this.limits = limits;
    this.http = http;
    settings.named().forEach((name, root) -> named.put(name, open(name, root)));
  }

  /** Blocks, so it is for start-up. */
  public Tree open(String source, SourceRoot root) {
    Tree tree =
        switch (root) {
          case SourceRoot.Server(WebUrl base) -> path -> trusted(source, base.below(path));
          case SourceRoot.Folder(Path folder) -> {
            FolderFiles files =
                new FolderFiles(vertx, folder, List.of(own.dataDir(), own.tmpDir()), limits);
            yield path ->
                RemoteFile.at(source, "file://" + folder + "/" + path, path, files.fetcher(path));
          }
          case SourceRoot.Bucket(S3Settings s3) -> {
            S3Links links = signer(SourceSettings.PREFIX + source.toUpperCase(Locale.ROOT), s3);
            yield path -> object(source, links, s3.bucket(), s3.prefix() + path, null);
          }
        };
    return path -> tree.file(checked(path));
  }

  /** Blocks, so it is for start-up. */
  public S3Links signer(String setting, S3Settings s3) {
    signers.add(new S3Links(vertx, setting, s3));
    return signers.getLast();
  }

  /**
   * @param path decoded
   */
  public RemoteFile named(String name, String path) {
    Tree tree = named.get(name.toLowerCase(Locale.ROOT).replace('-', '_'));
    if (tree == null) {
      throw new Problem(ErrorCode.NOT_FOUND, "There is no source of this name.");
    }
    return tree.file(path);
  }

  /** A caller's URL. */
  public RemoteFile url(String text) {
    return url(parse(text), settings.urls());
  }

  /** The rules for {@code url=}. */
  public UrlRules urlRules() {
    return settings.urls();
  }

  /** What one set of rules let in is not known to another that would have refused its address. */
  public RemoteFile url(WebUrl url, UrlRules rules) {
    String reach = rules.addresses().equals(settings.urls().addresses()) ? CHECKED : WIDER;
    return RemoteFile.at(BY_URL, reach + url.text(), plainPath(url), http.checked(url, rules));
  }

  /** Whether a server might take the URL for one of a named source's. */
  public boolean isBelowNamed(WebUrl url) {
    return settings.named().values().stream()
        .anyMatch(root -> root instanceof SourceRoot.Server(WebUrl base) && isBelow(url, base));
  }

  /** Whether a server might take the URL for one below the base. */
  public static boolean isBelow(WebUrl url, WebUrl base) {
    return base.host().equals(url.host())
        && base.port() == url.port()
        && loosely(url).startsWith(loosely(base).replaceFirst("/?$", "/"));
  }

  private static String loosely(WebUrl url) {
    return plainPath(url).replaceAll("[/\\\\]+", "/").toLowerCase(Locale.ROOT);
  }

  /** Every key under which the file at a URL may be known, whichever route or syntax fetched it. */
  public Set<String> keysOf(String text) {
    WebUrl url = parse(text);
    return Stream.concat(
            Stream.of(CHECKED, WIDER, "").map(reach -> RemoteFile.keyOf(reach + url.text())),
            asNamed(url).map(RemoteFile::key).stream())
        .collect(Collectors.toSet());
  }

  /** The named source's file that a URL is, if it is one. */
  public Optional<RemoteFile> asNamed(WebUrl url) {
    for (Map.Entry<String, SourceRoot> source : settings.named().entrySet()) {
      if (source.getValue() instanceof SourceRoot.Server(WebUrl base)
          && base.origin().equals(url.origin())
          && url.query().isEmpty()
          && url.path().startsWith(base.folder())) {
        return UrlText.decode(url.path().substring(base.folder().length()), false)
            .map(path -> named(source.getKey(), path));
      }
    }
    return Optional.empty();
  }

  public static WebUrl parse(String text) {
    return WebUrl.parse(text.strip())
        .orElseThrow(
            () ->
                text.matches("(?is)(?!https?:)[a-z][a-z0-9+.-]*:.*")
                    ? Problem.about(
                        "url",
                        ErrorCode.SOURCE_NOT_ALLOWED,
                        "Only http and https URLs are fetched.")
                    : Problem.invalid(
                        "url",
                        "url must be a whole http or https URL, percent-encoded as a parameter."));
  }

  /** A URL below one that the operator wrote. It may redirect by these rules, or as url= may. */
  public RemoteFile trusted(String source, WebUrl url, UrlRules... redirects) {
    List<UrlRules> rules = Stream.concat(Stream.of(redirects), Stream.of(settings.urls())).toList();
    return RemoteFile.at(source, url.text(), plainPath(url), http.trusted(url, rules));
  }

  /**
   * @param version null for the latest
   */
  public RemoteFile object(
      String source, S3Links links, String bucket, String key, @Nullable String version) {
    if (own.backend() instanceof S3Settings storage && storage.holds(bucket, checked(key))) {
      throw new Problem(ErrorCode.SOURCE_NOT_ALLOWED, "Stored originals are not a source.");
    }
    return RemoteFile.at(
        source,
        "s3://" + bucket + "/" + checked(key) + (version == null ? "" : "\n" + version),
        key,
        new BucketFiles(vertx, http, limits, settings.urls())
            .fetcher(new BucketFiles.Address(links, bucket, key, version)));
  }

  private static String checked(String path) {
    if (WebUrl.climbs(path)
        || path.startsWith("/")
        || path.contains("\\")
        || path.matches("(?s)(.*/)?\\.(/.*)?|.*\\p{Cntrl}.*")) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED, "The path must lead down from the source, by plain names.");
    }
    if (path.isEmpty() || path.endsWith("/") || path.length() > MAX_PATH) {
      throw new Problem(ErrorCode.NOT_FOUND, "The path names no file.");
    }
    return path;
  }

  private static String plainPath(WebUrl url) {
    return UrlText.decode(url.path(), false).orElse(url.path());
  }

  @Override
  public void close() {
    signers.forEach(S3Links::close);
  }
}
