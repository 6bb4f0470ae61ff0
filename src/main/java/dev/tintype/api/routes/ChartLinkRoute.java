package dev.tintype.api.routes;

import dev.tintype.api.access.Signatures;
import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.generate.core.PlannedDrawing;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.spaces.Ownership;
import dev.tintype.images.spaces.Visibility;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.HostAndPort;
import java.util.List;
import java.util.Optional;

/**
 * QuickChart's {@code POST /chart/create}: stores a chart, and answers with a URL that shows it.
 */
public final class ChartLinkRoute {
  private final GeneratorService generators;
  private final UploadSpools spools;
  private final ImageImporter importer;
  private final Signatures signatures;
  private final Generator<?> charts;

  public ChartLinkRoute(
      GeneratorService generators,
      UploadSpools spools,
      ImageImporter importer,
      Signatures signatures) {
    this.generators = generators;
    this.spools = spools;
    this.importer = importer;
    this.signatures = signatures;
    this.charts =
        generators.all().stream()
            .filter(one -> one.paths().contains("/chart"))
            .findFirst()
            .orElseThrow();
  }

  public Endpoint endpoint() {
    return Endpoint.of(HttpMethod.POST, "/chart/create", Access.WRITE, this::create);
  }

  private Future<Void> create(Call call) {
    String origin = origin(call);
    // The URL is to be passed on, also from a space whose images are otherwise private.
    Labels labels =
        Labels.of(null, null, null).with(new Ownership(null, List.of(), Visibility.PUBLIC));
    return GeneratorRoutes.withBody(
        spools,
        charts,
        call,
        body ->
            generators
                .planOnWorker(charts, GeneratorRoutes.input(call, body), call)
                .compose(drawing -> store(call, drawing, labels))
                .compose(
                    path -> call.json(200, JsonObject.of("success", true, "url", origin + path))));
  }

  private Future<String> store(Call call, PlannedDrawing drawing, Labels labels) {
    if (drawing.extension().matches("svg|wbmp")) {
      // A stored file is public only as a rendering, which is never SVG; WBMP cannot be stored.
      throw Problem.invalid(
          "format", "A short URL cannot give SVG or WBMP. Use png, or POST to /chart.");
    }
    call.ignore(drawing.spec().ignored());
    return drawing
        .result()
        .make(call)
        .compose(
            image ->
                spools.withBytes(
                    image.bytes(),
                    file ->
                        importer.addOnce(
                            file, labels, CallerSpace.uploader(call), Optional.empty(), call)))
        .map(record -> RecordResponses.location(record) + "/render?format=" + drawing.extension())
        .map(path -> signatures.isOn() ? signatures.sign(path) : path);
  }

  /**
   * As the caller reached the service. Only that caller sees it, so its headers can be believed.
   */
  private static String origin(Call call) {
    HostAndPort host = call.request().authority();
    if (host == null) {
      throw Problem.invalid("Host", "A Host header is needed, to make the URL from.");
    }
    boolean secure =
        call.request().isSSL()
            || String.valueOf(call.header("X-Forwarded-Proto")).startsWith("https");
    return (secure ? "https://" : "http://")
        + host.host()
        + (host.port() < 0 ? "" : ":" + host.port());
  }
}
