package dev.tintype.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.cache.Sha256;
import dev.tintype.problem.ErrorCode;
import dev.tintype.problem.Problem;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.security.MessageDigest;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lets a request through to its route, or throws. */
final class Gatekeeper {
  private static final String BEARER = "Bearer ";
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "([\\w-]+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[?::1]?", Pattern.CASE_INSENSITIVE);

  private final List<byte[]> keyDigests;
  private final boolean anyHost;

  Gatekeeper(AccessSettings settings) {
    keyDigests = settings.apiKeys().stream().map(Gatekeeper::digest).toList();
    anyHost = settings.allowAnonymous();
  }

  void admit(Call call, Access access) {
    if (keyDigests.isEmpty()) {
      refuseForeign(call.request());
    } else if (access == Access.KEY && !hasKey(call.request())) {
      throw new Problem(
          ErrorCode.UNAUTHORIZED, "Send a valid API key as \"Authorization: Bearer <key>\".");
    }
  }

  /** With no keys, this keeps other sites' pages from using the service through a browser. */
  private void refuseForeign(HttpServerRequest request) {
    HostAndPort authority = request.authority();
    String host = authority == null ? "localhost" : authority.host();
    if (!anyHost && !LOOPBACK.matcher(host).matches()) {
      throw new Problem(
          ErrorCode.FORBIDDEN,
          "With no API keys, the Host must be localhost or a loopback address."
              + " Set TINTYPE_API_KEYS to serve other names.");
    }
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null && !isSamePlace(origin, authority)) {
      throw new Problem(
          ErrorCode.FORBIDDEN,
          "With no API keys, pages of other origins may not call the service.");
    }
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

  private boolean hasKey(HttpServerRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return false;
    }
    // Equal-length digests, all of them compared, so that timing shows nothing of any key.
    byte[] offered = digest(header.substring(BEARER.length()).strip());
    boolean found = false;
    for (byte[] known : keyDigests) {
      found |= MessageDigest.isEqual(known, offered);
    }
    return found;
  }

  private static byte[] digest(String key) {
    return Sha256.newDigest().digest(key.getBytes(UTF_8));
  }
}
