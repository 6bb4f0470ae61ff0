package dev.tintype.api.access;

import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who may call, and how often.
 *
 * @param corsOrigins in lower case, or the single entry {@code *}
 * @param rate null for no limit
 */
public record AccessSettings(
    List<String> apiKeys,
    Signatures signatures,
    OpenPresets openPresets,
    boolean allowAnonymous,
    Set<String> corsOrigins,
    RateLimit.@Nullable Rate rate,
    TrustedProxies proxies) {
  private static final String CORS = "TINTYPE_CORS_ORIGINS";

  public static AccessSettings read(Environment env, InetAddress host) {
    AccessSettings settings =
        new AccessSettings(
            env.secrets("TINTYPE_API_KEYS"),
            Signatures.read(env),
            OpenPresets.read(env),
            env.flag("TINTYPE_ALLOW_ANONYMOUS", false),
            env.list(CORS, List.of()).stream()
                .map(AccessSettings::origin)
                .collect(Collectors.toUnmodifiableSet()),
            RateLimit.Rate.read(env).orElse(null),
            TrustedProxies.read(env));
    if (settings.apiKeys.isEmpty() && !settings.allowAnonymous) {
      String remedy =
          "could upload and delete. Set TINTYPE_API_KEYS,"
              + " or TINTYPE_ALLOW_ANONYMOUS=true if something else guards the service";
      if (!host.isLoopbackAddress()) {
        throw StartupException.setting("TINTYPE_HOST", "beyond loopback, anyone " + remedy);
      }
      if (settings.corsOrigins.contains("*")) {
        throw StartupException.setting(CORS, "with *, any web page " + remedy);
      }
    }
    return settings;
  }

  private static String origin(String typed) {
    String origin = typed.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[\\w.:\\[\\]-]+")) {
      throw StartupException.setting(
          CORS, Problem.quote(typed) + " is not * or an origin such as https://app.example.org");
    }
    return origin;
  }

  /** Whether signing is on, and yet a preset opens URLs that can be guessed. */
  public boolean opensPresetsByPath() {
    return signatures.isOn() && openPresets == OpenPresets.ALL;
  }

  public boolean hasShortKey() {
    return apiKeys.stream().anyMatch(key -> key.length() < ApiKeys.SAFE_LENGTH);
  }

  /** Leaves the keys out, wherever this may be printed. */
  @Override
  public String toString() {
    return "AccessSettings[" + apiKeys.size() + " keys]";
  }
}
