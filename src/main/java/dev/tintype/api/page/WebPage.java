package dev.tintype.api.page;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.Validators;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Serves the page and its files from memory. None of them holds a secret, so all are open. */
public final class WebPage {
  /** Previews are fetched, for their headers, and then shown from a blob. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private static final List<String> FILES =
      List.of(
          "api.js",
          "captcha.js",
          "challenge.js",
          "dom.js",
          "examples.js",
          "fields.js",
          "gallery.js",
          "generator.js",
          "icon.svg",
          "image.js",
          "key.js",
          "layout.css",
          "main.js",
          "preview.js",
          "snippets.js",
          "source.js",
          "theme.css",
          "uploads.js");

  private final Asset index = Asset.read("index.html");
  private final Map<String, Asset> assets =
      FILES.stream().collect(Collectors.toUnmodifiableMap(name -> name, Asset::read));

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/", Access.OPEN, call -> send(call, index)),
        Endpoint.get("/assets/{file}", Access.OPEN, this::sendAsset));
  }

  private Future<Void> sendAsset(Call call) {
    Asset asset = assets.get(call.pathParameter("file"));
    if (asset == null) {
      throw new Problem(ErrorCode.NOT_FOUND, "The page has no such file.");
    }
    return send(call, asset);
  }

  private static Future<Void> send(Call call, Asset asset) {
    call.response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("Referrer-Policy", "no-referrer")
        // Names carry no version, so a browser must ask again to notice an upgrade.
        .putHeader("Cache-Control", "no-cache")
        .putHeader("ETag", asset.etag());
    return Validators.isUnchanged(call, asset.etag())
        ? call.empty(304)
        : call.send(200, asset.contentType(), asset.content());
  }
}
