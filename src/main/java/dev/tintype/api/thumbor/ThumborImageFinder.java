package dev.tintype.api.thumbor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.api.syntax.ImageFinder;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.remote.CallerUrls;
import dev.tintype.images.remote.RemoteFile;
import dev.tintype.images.remote.SourceRoot;
import dev.tintype.images.remote.TrustedFiles;
import dev.tintype.platform.fetch.UrlRules;
import dev.tintype.platform.fetch.WebUrl;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the images and watermarks that thumbor's URLs name. */
final class ThumborImageFinder {
  /** What the metrics call the base URL. */
  static final String NAME = "thumbor";

  /** Proxies merge the two slashes. */
  private static final Pattern WEB = Pattern.compile("(?is)(https?):/+(.*)");

  private static final Pattern OTHER_SCHEME =
      Pattern.compile("(?is)([a-z][a-z0-9+.-]*://|color:).*");

  private final ImageFinder images;
  private final TrustedFiles.@Nullable Tree tree;
  private final @Nullable WebUrl server;

  /** Blocks. */
  ThumborImageFinder(ImageFinder images, @Nullable SourceRoot base) {
    this.images = images;
    this.tree = base == null ? null : images.trusted().open(NAME, base);
    this.server = base instanceof SourceRoot.Server(WebUrl url) ? url : null;
  }

  /**
   * @param given decoded once
   */
  ImageLocation locate(String given, boolean signed) {
    String image = given.startsWith("b64:") ? fromBase64(given.substring("b64:".length())) : given;
    if (ImageFinder.isStored(image)) {
      return images.stored(image, signed);
    }
    Matcher web = WEB.matcher(image);
    if (web.matches()) {
      return byUrl(web.group(1) + "://" + web.group(2), signed);
    }
    if (OTHER_SCHEME.matcher(image).matches()) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED,
          "An image is a path, an http or https URL, or tintype://id.");
    }
    String path = image.replaceFirst("^/+", "");
    return tree == null ? byHost(path, signed) : images.operators(belowBase(tree, path), signed);
  }

  private RemoteFile belowBase(TrustedFiles.Tree files, String path) {
    if (server == null) {
      return files.file(path);
    }
    // On a server the name is part of a URL, with escapes of its own and perhaps a query.
    String[] parts = path.split("\\?", 2);
    String name = UrlText.decode(UrlText.asReceived(parts[0]), false).orElse(parts[0]);
    RemoteFile checked = files.file(name);
    if (parts.length == 1) {
      return checked;
    }
    WebUrl file = server.below(name);
    String query = CallerUrls.parse(server.origin() + "/?" + parts[1]).query();
    if (!file.query().isEmpty()) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED, "The base URL has a query, so an image may not.");
    }
    return images
        .trusted()
        .onServer(
            NAME,
            new WebUrl(
                file.secure(), file.userInfo(), file.host(), file.port(), file.path(), query));
  }

  /** thumbor assumes http and imagor https, so the allowed URLs decide. */
  private ImageLocation byHost(String image, boolean signed) {
    try {
      return byUrl("http://" + image, signed);
    } catch (Problem problem) {
      if (problem.code() != ErrorCode.SOURCE_NOT_ALLOWED) {
        throw problem;
      }
      return byUrl("https://" + image, signed);
    }
  }

  private ImageLocation byUrl(String text, boolean signed) {
    WebUrl url = CallerUrls.parse(text);
    UrlRules rules = images.urls().rules();
    // Spelling out the base URL must not spare a caller the signature that its files need.
    return server != null && CallerUrls.isBelow(url, server)
        ? images.operators(images.urls().file(url, rules), signed)
        : images.callers(url, rules, signed);
  }

  private static String fromBase64(String text) {
    try {
      return new String(Base64.getUrlDecoder().decode(text), UTF_8);
    } catch (IllegalArgumentException _) {
      throw Problem.invalid("image", "b64: must be followed by base64url.");
    }
  }
}
