package dev.tintype.images.remote;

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
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names files in the folders, buckets and servers that the operator chose, and no others. */
public final class TrustedFiles implements AutoCloseable {
  private static final int MAX_PATH = 2048;

  /** The files below a root, by their decoded paths. */
  @FunctionalInterface
  public interface Tree {
    RemoteFile file(String path);
  }

  private final Vertx vertx;
  private final UrlRules urls;
  private final StorageSettings own;
  private final FetchLimits limits;
  private final HttpDownloads http;
  private final List<S3Links> signers = new ArrayList<>();

  /**
   * @param urls the rules for {@code url=}, which also say where a server may redirect to
   */
  public TrustedFiles(
      Vertx vertx, UrlRules urls, StorageSettings own, FetchLimits limits, HttpDownloads http) {
    this.vertx = vertx;
    this.urls = urls;
    this.own = own;
    this.limits = limits;
    this.http = http;
  }

  /** Blocks, so it is for start-up. */
  public Tree open(String source, SourceRoot root) {
    Tree tree =
        switch (root) {
          case SourceRoot.Server(WebUrl base) -> path -> onServer(source, base.below(path));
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
   * A URL below one that the operator wrote.
   *
   * @param redirects where it may lead, beside what {@code url=} may reach
   */
  public RemoteFile onServer(String source, WebUrl url, UrlRules... redirects) {
    List<UrlRules> rules = Stream.concat(Stream.of(redirects), Stream.of(urls)).toList();
    return RemoteFile.at(source, url.text(), CallerUrls.plainPath(url), http.trusted(url, rules));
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
        new BucketFiles(vertx, http, limits, urls)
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

  @Override
  public void close() {
    signers.forEach(S3Links::close);
  }
}
