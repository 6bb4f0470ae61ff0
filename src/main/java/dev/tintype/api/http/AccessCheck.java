package dev.tintype.api.http;

import dev.tintype.api.access.AccessSettings;
import dev.tintype.api.access.ApiKeys;
import dev.tintype.api.access.Identities;
import dev.tintype.api.access.Identity;
import dev.tintype.api.access.KeyGuesses;
import dev.tintype.api.access.RateLimit;
import dev.tintype.api.access.SignedUrl;
import dev.tintype.api.access.TrustedProxies;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Scope;
import dev.tintype.images.spaces.SpaceKey;
import dev.tintype.images.spaces.Ticket;
import io.vertx.core.Future;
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
  private final Identities identities;
  private final KeyGuesses guesses;
  private final Cors cors;
  private final Set<String> renderOptions;
  private final @Nullable RateLimit limit;

  AccessCheck(
      AccessSettings settings,
      Identities identities,
      Cors cors,
      KeyGuesses guesses,
      Set<String> renderOptions) {
    this.renderOptions = renderOptions;
    this.guesses = guesses;
    this.settings = settings;
    this.identities = identities;
    this.cors = cors;
    this.limit = settings.rate() == null ? null : new RateLimit(settings.rate(), System::nanoTime);
  }

  Future<Identity> identify(Call call) {
    return identities.identify(call.request().getHeader(HttpHeaders.AUTHORIZATION));
  }

  void admit(Call call, Identity identity, Access access) {
    // First, so that guessing keys and signatures is limited too.
    limit(call, identity);
    if (!identities.hasAdminKeys()) {
      refuseForeign(call.request());
    }
    boolean signingIsOff = !settings.signatures().isOn();
    boolean seesPublic =
        switch (access) {
          case OPEN -> true;
          case PUBLIC -> admitPublic(call, identity);
          case PRESETS_BY_ID, PRESETS_BY_PATH ->
              (access.opensPresets(settings.openPresets()) && admitPreset(call, reads(identity)))
                  || admitPublic(call, identity);
          case READ_OR_SIGNATURE -> admitOriginal(call, identity);
          case READ, WRITE, UPLOAD, DELETE, SIGN, ADMIN -> {
            require(identity, access);
            yield signingIsOff;
          }
        };
    // Without API keys anyone is an admin, but with signing on that opens no rendering.
    boolean isStranger =
        !signingIsOff
            && !identity.isProven()
            && access.takesSignature()
            && access != Access.READ_OR_SIGNATURE;
    call.admit(isStranger ? new Identity.Nobody() : identity, seesPublic);
  }

  private static boolean reads(Identity identity) {
    return identity.isProven() && identity.has(Scope.READ);
  }

  /** Says whether it is by a signature. */
  private boolean admitOriginal(Call call, Identity identity) {
    boolean signed = admitSigned(call);
    if (!signed) {
      require(identity, Access.READ);
    }
    return signed;
  }

  /**
   * How long to hold back a refusal by {@link #admit}. Any of them would tell a guesser that its
   * key is wrong: a missing signature and a spent rate limit as much as a 401.
   */
  Duration delayOfRefusal(Call call, Identity identity) {
    return identity instanceof Identity.Nobody && ApiKeys.isOffered(call.header("Authorization"))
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

  /** False if it is only by a key, which opens no other space's images. */
  private boolean admitPublic(Call call, Identity identity) {
    if (!settings.signatures().isOn() || admitSigned(call)) {
      return true;
    }
    if (!identity.isProven()) {
      throw new Problem(
          ErrorCode.INVALID_SIGNATURE, "This URL needs a sig parameter, or an API key.");
    }
    require(identity, Access.READ);
    // A shared cache would hand the answer to anyone who asks for the unsigned URL.
    call.keepPrivate();
    return false;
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

  private static void require(Identity identity, Access access) {
    switch (identity) {
      case Identity.Admin _ -> {}
      case Identity.Nobody _ ->
          throw new Problem(
              ErrorCode.UNAUTHORIZED, "Send a valid API key as \"Authorization: Bearer <key>\".");
      case Identity.TicketHolder(Ticket ticket) -> {
        if (access != Access.UPLOAD) {
          throw ticket.hasExpired()
              ? Ticket.spent()
              : new Problem(ErrorCode.FORBIDDEN, "A ticket is only for uploads.");
        }
      }
      case Identity.Member(SpaceKey key) -> {
        Scope scope =
            switch (access) {
              case READ -> Scope.READ;
              case WRITE, UPLOAD -> Scope.WRITE;
              case DELETE -> Scope.DELETE;
              case SIGN -> Scope.SIGN;
              default ->
                  throw new Problem(ErrorCode.FORBIDDEN, "This needs a key of TINTYPE_API_KEYS.");
            };
        if (!key.scopes().contains(scope)) {
          throw new Problem(
              ErrorCode.FORBIDDEN, "This needs a key with the scope " + scope.keyword() + ".");
        }
      }
    }
  }

  private void limit(Call call, Identity identity) {
    if (limit == null) {
      return;
    }
    Duration wait =
        limit.take(
            identity instanceof Identity.Admin(int key) && key >= 0
                ? "key " + key
                : identity
                    .space()
                    .map(space -> "space " + space)
                    .orElseGet(() -> RateLimit.callerAt(client(call.request()))));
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
