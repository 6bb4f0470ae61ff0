package dev.tintype.api.http;

import dev.tintype.api.access.AccessSettings;
import dev.tintype.api.access.ApiKeys;
import dev.tintype.api.access.KeyGuesses;
import dev.tintype.api.access.RateLimit;
import dev.tintype.api.access.SignedUrl;
import dev.tintype.api.access.TrustedProxies;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lets a request through to its route, or throws. */
final class AccessCheck {
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "([\\w-]+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[?::1]?", Pattern.CASE_INSENSITIVE);

  private final AccessSettings settings;
  private final ApiKeys keys;
  private final KeyGuesses guesses;
  private final Cors cors;
  private final Set<String> renderOptions;
  private final @Nullable RateLimit limit;

  AccessCheck(AccessSettings settings, Cors cors, KeyGuesses guesses, Set<String> renderOptions) {
    this.renderOptions = renderOptions;
    this.guesses = guesses;
    this.settings = settings;
    this.keys = new ApiKeys(settings.apiKeys());
    this.cors = cors;
    this.limit = settings.rate() == null ? null : new RateLimit(settings.rate(), System::nanoTime);
  }

  void admit(Call call, Access access) {
    int key = keys.find(call.request().getHeader(HttpHeaders.AUTHORIZATION));
    // First, so that guessing keys and signatures is limited too.
    limit(call, key);
    if (keys.isEmpty()) {
      refuseForeign(call.request());
    }
    boolean opensKeyed = key >= 0 || keys.isEmpty();
    switch (access) {
      case OPEN -> {}
      case PUBLIC -> admitPublic(call, key >= 0);
      case PRESETS_BY_ID, PRESETS_BY_PATH -> {
        if (!access.opensPresets(settings.openPresets()) || !admitPreset(call, key >= 0)) {
          admitPublic(call, key >= 0);
        }
      }
      case KEY_OR_SIGNATURE -> require(admitSigned(call) || opensKeyed);
      case KEY -> require(opensKeyed);
    }
  }

  /**
   * How long to hold back a refusal by {@link #admit}. Any of them would tell a guesser that its
   * key is wrong: a missing signature and a spent rate limit as much as a 401.
   */
  Duration delayOfRefusal(Call call) {
    String header = call.header("Authorization");
    return !keys.isEmpty() && ApiKeys.isOffered(header) && keys.find(header) < 0
        ? guesses.delayFor(client(call.request()))
        : Duration.ZERO;
  }

  /** False if the request asks for more than a preset, or if all its parameters may count. */
  private boolean admitPreset(Call call, boolean hasKey) {
    if (!settings.signatures().isOn()) {
      return false;
    }
    LonePreset preset = LonePreset.parse(call.request().query(), renderOptions).orElse(null);
    if (preset == null || (hasKey && !preset.rest().isEmpty())) {
      return false;
    }
    call.countOnly(preset.query(), preset.rest());
    return true;
  }

  private void admitPublic(Call call, boolean hasKey) {
    if (!settings.signatures().isOn() || admitSigned(call)) {
      return;
    }
    if (!hasKey) {
      throw new Problem(
          ErrorCode.INVALID_SIGNATURE, "This URL needs a sig parameter, or an API key.");
    }
    // A shared cache would hand the answer to anyone who asks for the unsigned URL.
    call.keepPrivate();
  }

  /** False if the request is not signed; throws if it is, but wrongly. */
  private boolean admitSigned(Call call) {
    Optional<SignedUrl> url =
        settings.signatures().isOn()
            ? SignedUrl.parse(call.request().path(), call.request().query())
            : Optional.empty();
    if (url.isEmpty()) {
      return false;
    }
    if (!settings.signatures().verify(url.get())) {
      throw new Problem(
          ErrorCode.INVALID_SIGNATURE, "sig does not match the path and query that precede it.");
    }
    call.countOnly(url.get().query(), url.get().rest());
    Optional<Instant> expiry = SignedUrl.expiry(call.parameters());
    if (expiry.isPresent() && !Instant.now().isBefore(expiry.get())) {
      throw Problem.about(
          "expires", ErrorCode.INVALID_SIGNATURE, "The URL expired at " + expiry.get() + ".");
    }
    call.signed(expiry.orElse(null));
    return true;
  }

  private static void require(boolean allowed) {
    if (!allowed) {
      throw new Problem(
          ErrorCode.UNAUTHORIZED, "Send a valid API key as \"Authorization: Bearer <key>\".");
    }
  }

  private void limit(Call call, int key) {
    if (limit == null) {
      return;
    }
    Duration wait =
        limit.take(key >= 0 ? "key " + key : RateLimit.callerAt(client(call.request())));
    if (!wait.isZero()) {
      call.response()
          .putHeader("Retry-After", Long.toString(Math.ceilDiv(wait.toNanos(), 1_000_000_000)));
      throw new Problem(ErrorCode.RATE_LIMITED, "Too many requests. Try again after Retry-After.");
    }
  }

  private InetAddress client(HttpServerRequest request) {
    InetAddress peer = TrustedProxies.literal(request.remoteAddress().hostAddress()).orElseThrow();
    return settings.proxies().client(peer, request.headers().getAll("X-Forwarded-For"));
  }

  /** With no keys, this keeps other sites' pages from using the service through a browser. */
  private void refuseForeign(HttpServerRequest request) {
    HostAndPort authority = request.authority();
    if (!settings.allowAnonymous() && authority != null && !isLoopback(authority.host())) {
      throw new Problem(
          ErrorCode.FORBIDDEN,
          "With no API keys, the Host must be localhost or a loopback address."
              + " Set TINTYPE_API_KEYS to serve other names.");
    }
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null && !cors.allows(origin) && !isSamePlace(origin, authority)) {
      throw new Problem(
          ErrorCode.FORBIDDEN,
          "With no API keys, only pages of the service's own origin and of TINTYPE_CORS_ORIGINS may call it.");
    }
  }

  private static boolean isLoopback(String host) {
    return host.equals("127.0.0.1") || host.equals("localhost") || LOOPBACK.matcher(host).matches();
  }

  private static boolean isSamePlace(String origin, @Nullable HostAndPort authority) {
    HostAndPort place = HostAndPort.parseAuthority(origin.replaceFirst("^https?://", ""), -1);
    return place != null
        && authority != null
        && place.host().equalsIgnoreCase(authority.host())
        && unusualPort(place) == unusualPort(authority);
  }

  /** A scheme's default port may be written or left out. */
  private static int unusualPort(HostAndPort place) {
    return place.port() == 80 || place.port() == 443 ? -1 : place.port();
  }
}
