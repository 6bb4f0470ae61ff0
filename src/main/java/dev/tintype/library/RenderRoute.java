package dev.tintype.library;

import dev.tintype.http.Access;
import dev.tintype.http.Call;
import dev.tintype.http.Endpoint;
import dev.tintype.http.ImageResponses;
import dev.tintype.rendering.RenderSpec;
import dev.tintype.rendering.Renderer;
import dev.tintype.rendering.Rendition;
import dev.tintype.rendering.Watermark;
import io.vertx.core.Future;
import java.util.Optional;

/** Serves renderings of stored images. */
final class RenderRoute {
  private final Renderer renderer;
  private final ImageIndex index;
  private final Renditions renditions;
  private final Watermarks watermarks;
  private final ImageResponses responses;

  RenderRoute(
      Renderer renderer,
      ImageIndex index,
      Renditions renditions,
      Watermarks watermarks,
      ImageResponses responses) {
    this.renderer = renderer;
    this.index = index;
    this.renditions = renditions;
    this.watermarks = watermarks;
    this.responses = responses;
  }

  Endpoint endpoint() {
    return Endpoint.get("/v1/images/{id}/render", Access.PUBLIC_PRESETS, this::render);
  }

  private Future<Void> render(Call call) {
    RenderSpec spec = renderer.read(call.parameters());
    return index
        .find(call.pathParameter("id"))
        .compose(image -> watermarks.find(spec).compose(mark -> serve(call, spec, image, mark)));
  }

  private Future<Void> serve(
      Call call, RenderSpec spec, StoredImage image, Optional<Watermark.Image> mark) {
    String accept = spec.output().auto() ? ImageResponses.varyOnAccept(call) : null;
    Rendition rendition = renderer.plan(spec, image.subject(), mark, accept);
    return responses.serve(
        call,
        renderer.key(image.sha256(), rendition),
        caller ->
            watermarks
                .pixels(mark, caller)
                .compose(
                    pixels ->
                        renditions.render(
                            image,
                            rendition,
                            caller,
                            (source, allowance) ->
                                renderer.render(rendition, source, pixels, allowance))));
  }
}
