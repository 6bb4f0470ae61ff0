package dev.tintype.api.imgproxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.api.syntax.ImageFinder;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.remote.CallerUrls;
import dev.tintype.images.remote.RemoteFile;
import dev.tintype.images.remote.SourceRoot;
import dev.tintype.images.remote.TrustedFiles;
import dev.tintype.platform.fetch.Fetched;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.fetch.WebUrl;
import dev.tintype.platform.storage.S3Links;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the image that a source's text names, if the operator's settings allow it. */
final class ImgproxyImageFinder {
  private static final Pattern LOCAL = Pattern.compile("(?s)local://(?:[^/]*/+)?([^?]*)(?:\\?.*)?");
  private static final Pattern S3 =
      Pattern.compile("(?s)s3://(\\w[\\w.-]{1,253}\\w)(?:/+([^?]*)(?:\\?(.+)?)?)?");

  private final ImgproxySourceRules rules;
  private final ImageFinder images;
  private final Optional<WebUrl> webBase;
  private final TrustedFiles.@Nullable Tree folder;
  private final @Nullable S3Links links;

  /** Blocks. */
  ImgproxyImageFinder(ImgproxySourceRules rules, ImageFinder images) {
    this.rules = rules;
    this.images = images;
    this.webBase = WebUrl.parse(rules.base());
    SourceRoot root = rules.folder();
    this.folder = root == null ? null : images.trusted().open(CallerUrls.SOURCE, root);
    ImgproxySourceRules.Buckets buckets = rules.buckets();
    this.links =
        buckets == null ? null : images.trusted().signer("IMGPROXY_USE_S3", buckets.server());
  }

  /** A source that a URL names. */
  ImageLocation find(String source, boolean signed) {
    String text = rules.complete(source);
    if (ImageFinder.isStored(text)) {
      return images.stored(text, signed);
    }
    if (!ImgproxySourceRules.isWeb(text)) {
      require(rules.lists(text) && staysInBaseBucket(text));
      return images.operators(file(text), signed);
    }
    WebUrl url = CallerUrls.parse(text);
    if (webBase.isEmpty()) {
      require(rules.web().allows(url));
      return images.callers(url, rules.web(), signed);
    }
    WebUrl base = webBase.get();
    require(
        url.origin().equals(base.origin())
            && url.userInfo().equals(base.userInfo())
            && url.path().startsWith(base.path())
            && !WebUrl.climbs(text.split("[?#]", 2)[0])
            && rules.lists(url));
    return images.operators(images.trusted().onServer(CallerUrls.SOURCE, url, rules.web()), signed);
  }

  /** The watermark or fallback of the settings, which needs no rule and no signature. */
  ImageLocation own(ImgproxySettings.OwnImage image) {
    byte[] bytes = image.bytes().getBytes();
    if (bytes.length > 0) {
      return images.operators(inMemory(bytes), true);
    }
    String url = image.url();
    try {
      return ImageFinder.isStored(url)
          ? images.stored(url, true)
          : images.operators(
              ImgproxySourceRules.isWeb(url)
                  ? images.trusted().onServer(CallerUrls.SOURCE, CallerUrls.parse(url), rules.web())
                  : file(url),
              true);
    } catch (Problem problem) {
      throw StartupException.setting(image.setting(), problem.detail());
    }
  }

  private static RemoteFile inMemory(byte[] bytes) {
    String hash = Sha256.hex(bytes);
    FileVersion version = new FileVersion(hash, "");
    return new RemoteFile(
        CallerUrls.SOURCE,
        Sha256.hex(("setting " + hash).getBytes(UTF_8)),
        "image",
        (known, sink, _) ->
            known.equals(version)
                ? Future.succeededFuture(new Fetched(false, version, Optional.empty()))
                : sink.write(Buffer.buffer(bytes))
                    .map(new Fetched(true, version, Optional.empty())));
  }

  /** A base that ends in a bucket's name must not grow into another's. */
  private boolean staysInBaseBucket(String text) {
    Matcher base = S3.matcher(rules.base());
    return !base.matches() || text.startsWith("s3://" + base.group(1) + "/");
  }

  private RemoteFile file(String text) {
    Matcher local = LOCAL.matcher(text);
    if (folder != null && local.matches()) {
      return folder.file(local.group(1));
    }
    Matcher s3 = S3.matcher(text);
    ImgproxySourceRules.Buckets buckets = rules.buckets();
    if (links != null && buckets != null && s3.matches()) {
      require(buckets.allows(s3.group(1)));
      return images
          .trusted()
          .object(
              CallerUrls.SOURCE,
              links,
              s3.group(1),
              Objects.toString(s3.group(2), ""),
              s3.group(3));
    }
    throw new Problem(
        ErrorCode.SOURCE_NOT_ALLOWED,
        "A source must be http, https or tintype; local with IMGPROXY_LOCAL_FILESYSTEM_ROOT;"
            + " or s3 with IMGPROXY_USE_S3.");
  }

  private static void require(boolean allowed) {
    if (!allowed) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED,
          "The source is not one that IMGPROXY_ALLOWED_SOURCES or IMGPROXY_BASE_URL allows.");
    }
  }

  /** The file's name without its extension. */
  static String stem(String source) {
    String path = source.split("[?#]", 2)[0];
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (ImgproxySourceRules.isWeb(source)) {
      // With no path, the last part would be the host, and any credentials.
      name =
          path.indexOf('/', "https://".length()) < 0
              ? ""
              : UrlText.decode(UrlText.asReceived(name), false).orElse(name);
    }
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
