package dev.tintype.api.thumbor;

import dev.tintype.api.syntax.SyntaxPath;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.remote.SourceRoot;
import org.jspecify.annotations.Nullable;

/**
 * Where thumbor's URLs are served, and what they may reach.
 *
 * @param path null when they are not served
 * @param base where an image without a scheme is; null if its name starts with a host
 * @param autoFormat whether {@code Accept} chooses the format where no filter does
 */
public record ThumborSettings(
    @Nullable SyntaxPath path,
    ThumborSigner signer,
    @Nullable SourceRoot base,
    boolean autoFormat) {
  private static final String PATH = "TINTYPE_THUMBOR_PATH";
  private static final String BASE_URL = "TINTYPE_THUMBOR_BASE_URL";

  public static ThumborSettings read(Environment env) {
    ThumborSettings settings =
        new ThumborSettings(
            SyntaxPath.read(env, PATH).orElse(null),
            ThumborSigner.read(env),
            env.secret(BASE_URL).map(url -> SourceRoot.read(env, BASE_URL, url)).orElse(null),
            env.flag("TINTYPE_THUMBOR_AUTO_FORMAT", false));
    if (settings.path != null && settings.signer.refusesAll()) {
      throw StartupException.setting(
          PATH,
          "every URL would be refused; set TINTYPE_THUMBOR_KEYS, or TINTYPE_THUMBOR_UNSAFE=true");
    }
    return settings;
  }
}
