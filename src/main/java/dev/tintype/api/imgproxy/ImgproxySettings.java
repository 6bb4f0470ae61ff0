package dev.tintype.api.imgproxy;

import dev.tintype.api.syntax.SyntaxPath;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code TINTYPE_IMGPROXY_PATH}, and imgproxy's own variables under their names and defaults. */
public final class ImgproxySettings {
  private static final String PATH = "TINTYPE_IMGPROXY_PATH";
  private static final long YEAR = 31_536_000;

  /**
   * The operator's watermark or fallback.
   *
   * @param bytes empty if it is at {@code url}
   */
  record OwnImage(String setting, Buffer bytes, String url) {}

  /**
   * @param status zero for that of the failure
   * @param ttl in seconds
   */
  record Fallback(Optional<OwnImage> image, int status, long ttl) {}

  /**
   * @param ttl in seconds
   * @param passesThrough whether the source's {@code Cache-Control} counts in its place
   */
  record Headers(long ttl, boolean passesThrough, Optional<String> allowOrigin) {}

  final SyntaxPath path;
  final ImgproxyUrls urls;
  final ImgproxySourceRules sources;
  final ImgproxyFormats formats;
  final Optional<OwnImage> watermark;
  final double watermarkOpacity;
  final Fallback fallback;
  final Headers headers;
  final Optional<String> secret;
  final String healthPath;

  /** The {@code IMGPROXY_} variables that are set and have no effect. */
  final List<String> notFollowed;

  private ImgproxySettings(Environment env, SyntaxPath below) {
    String prefix = SyntaxPath.read(env, "IMGPROXY_PATH_PREFIX").map(SyntaxPath::prefix).orElse("");
    this.path = below.prefix().endsWith(prefix) ? below : new SyntaxPath(below.prefix() + prefix);
    this.urls = new ImgproxyUrls(env);
    this.sources = ImgproxySourceRules.read(env);
    this.formats = ImgproxyFormats.read(env);
    this.watermark = ownImage(env, "IMGPROXY_WATERMARK");
    this.watermarkOpacity = decimal(env, "IMGPROXY_WATERMARK_OPACITY", 1, 1);
    this.fallback = fallback(env);
    this.headers =
        new Headers(
            env.number("IMGPROXY_TTL", 0, Integer.MAX_VALUE, YEAR),
            env.flag("IMGPROXY_CACHE_CONTROL_PASSTHROUGH", false),
            env.text("IMGPROXY_ALLOW_ORIGIN"));
    this.secret = env.secret("IMGPROXY_SECRET");
    this.healthPath = env.text("IMGPROXY_HEALTH_CHECK_PATH").orElse("/health");
    this.notFollowed =
        env.namesStartingWith("IMGPROXY_").stream()
            .filter(name -> !env.knownNames().contains(name))
            .toList();
  }

  /** Empty if imgproxy's URLs are not served. */
  public static Optional<ImgproxySettings> read(Environment env) {
    return SyntaxPath.read(env, PATH).map(path -> new ImgproxySettings(env, path));
  }

  private static Fallback fallback(Environment env) {
    String name = "IMGPROXY_FALLBACK_IMAGE_HTTP_CODE";
    int status = env.integer(name, 0, 599, 200);
    if ((status > 0 && status < 200) || Set.of(204, 205, 304).contains(status)) {
      throw StartupException.setting(name, "expected 0, or a status that has a body");
    }
    long ttl = env.number("IMGPROXY_FALLBACK_IMAGE_TTL", 0, Integer.MAX_VALUE, 0);
    return new Fallback(ownImage(env, "IMGPROXY_FALLBACK_IMAGE"), status, ttl == 0 ? 10 : ttl);
  }

  private static Optional<OwnImage> ownImage(Environment env, String prefix) {
    Optional<byte[]> data = env.text(prefix + "_DATA").map(text -> base64(prefix + "_DATA", text));
    Optional<byte[]> file = file(env, prefix + "_PATH");
    Optional<String> url = env.text(prefix + "_URL");
    Optional<byte[]> bytes = data.or(() -> file);
    if (bytes.isPresent() && bytes.get().length == 0) {
      throw StartupException.setting(prefix + "_PATH", "the file is empty");
    }
    return bytes
        .map(content -> new OwnImage(prefix, Buffer.buffer(content), ""))
        .or(() -> url.map(text -> new OwnImage(prefix + "_URL", Buffer.buffer(), text)));
  }

  private static byte[] base64(String name, String text) {
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException notBase64) {
      throw StartupException.setting(name, "expected an image in base64");
    }
  }

  static Optional<byte[]> file(Environment env, String name) {
    Optional<Path> path = env.path(name);
    try {
      return path.isEmpty() ? Optional.empty() : Optional.of(Files.readAllBytes(path.get()));
    } catch (IOException e) {
      throw StartupException.setting(name, "cannot read " + path.orElseThrow());
    }
  }

  static double decimal(Environment env, String name, int max, double otherwise) {
    try {
      return new ImgproxyArguments(name, env.text(name).stream().toList())
          .decimal(0, 0, max, otherwise);
    } catch (Problem wrong) {
      throw StartupException.setting(name, "expected a number from 0 to " + max);
    }
  }
}
