package dev.tintype.api.routes;

import dev.tintype.api.access.Signatures;
import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageTable;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code POST /v1/signatures}: signs a URL for a caller with a key. */
public final class SignatureRoute {
  /** Wherever an id may stand, in today's parameters or in later ones. */
  private static final Pattern ID = Pattern.compile("(?<![\\w-])[\\w-]{22}(?![\\w-])");

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private final Signatures signatures;
  private final ImageTable images;
  private final List<Endpoint> endpoints;

  /**
   * @param endpoints all of the service's, by the time that it takes requests
   */
  public SignatureRoute(Signatures signatures, ImageTable images, List<Endpoint> endpoints) {
    this.signatures = signatures;
    this.images = images;
    this.endpoints = endpoints;
  }

  public Endpoint endpoint() {
    return Endpoint.of(
        HttpMethod.POST,
        "/v1/signatures",
        Access.SIGN,
        call -> JsonFields.read(call, "url", "expires_in").compose(body -> answer(call, body)));
  }

  private Future<Void> answer(Call call, JsonFields body) {
    // To a browser, two slashes begin the name of another host.
    if (!(body.json().getValue("url") instanceof String url)
        || !url.startsWith("/")
        || url.startsWith("//")) {
      throw Problem.invalid("url", "url must be a path and query, such as /v1/avatar?name=Jo.");
    }
    Instant expiry = body.expiry().orElse(null);
    String path = url.split("\\?", 2)[0];
    if (endpoints.stream().noneMatch(endpoint -> endpoint.opensToSignature(path))) {
      throw Problem.invalid(
          "url",
          "No signature opens " + Problem.quote(path) + ". Only the URLs of images can be signed.");
    }
    String signed = signatures.isOn() ? signatures.signTyped(url, expiry) : url;
    return images
        .requireWithin(CallerSpace.reach(call), idsIn(signed))
        .compose(_ -> call.json(200, JsonObject.of("url", signed)));
  }

  private static List<String> idsIn(String url) {
    String plain =
        ESCAPE
            .matcher(url)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    return ID.matcher(plain).results().map(MatchResult::group).toList();
  }
}
