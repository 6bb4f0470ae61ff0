package dev.tintype.http;

import dev.tintype.config.Environment;
import dev.tintype.config.StartupException;
import java.util.List;

/** Who may call. */
public record AccessSettings(List<String> apiKeys, boolean allowAnonymous) {
  public static AccessSettings read(Environment env, ServerSettings server) {
    AccessSettings settings =
        new AccessSettings(
            env.secrets("TINTYPE_API_KEYS"), env.flag("TINTYPE_ALLOW_ANONYMOUS", false));
    if (settings.apiKeys.isEmpty()
        && !settings.allowAnonymous
        && !server.host().isLoopbackAddress()) {
      throw StartupException.setting(
          "TINTYPE_HOST",
          "beyond loopback, anyone could upload and delete. Set TINTYPE_API_KEYS,"
              + " or TINTYPE_ALLOW_ANONYMOUS=true if something else guards the service");
    }
    return settings;
  }

  /** Leaves the keys out, wherever this may be printed. */
  @Override
  public String toString() {
    return "AccessSettings[" + apiKeys.size() + " keys]";
  }
}
