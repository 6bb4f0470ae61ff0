package dev.tintype.library;

import dev.tintype.cache.Rendered;
import dev.tintype.http.Access;
import dev.tintype.http.Call;
import dev.tintype.http.Endpoint;
import dev.tintype.http.ImageResponses;
import dev.tintype.rendering.RenderSpec;
import dev.tintype.rendering.Renderer;
import dev.tintype.rendering.Rendition;
import io.vertx.core.Future;

/** Serves renderings of stored images. */
final class RenderRoute {
  private final Renderer renderer;
  private final ImageIndex index;
  private final Renditions renditions;
  private final ImageResponses responses;

  RenderRoute(
      Renderer renderer, ImageIndex index, Renditions renditions, ImageResponses responses) {
    this.renderer = renderer;
    this.index = index;
    this.renditions = renditions;
    this.responses = responses;
  }

  Endpoint endpoint() {
    return Endpoint.get("/v1/images/{id}/render", Access.PUBLIC, this::render);
  }

  private Future<Void> render(Call call) {
    RenderSpec spec = renderer.read(call.parameters());
    String accept = spec.output().auto() ? ImageResponses.varyOnAccept(call) : null;
    return index
        .find(call.pathParameter("id"))
        .compose(image -> serve(call, image, renderer.plan(spec, image.subject(), accept)));
  }

  private Future<Void> serve(Call call, StoredImage image, Rendition rendition) {
    String type = rendition.encoding().format().mimeType();
    return responses.serve(
        call,
        renderer.key(image.sha256(), rendition),
        caller ->
            renditions.render(image, rendition, caller).map(bytes -> new Rendered(bytes, type)));
  }
}
