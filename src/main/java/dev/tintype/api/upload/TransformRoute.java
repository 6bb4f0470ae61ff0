package dev.tintype.api.upload;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Disposition;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.RequestBody;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.imaging.format.Format;
import dev.tintype.platform.cache.CacheKey;
import dev.tintype.platform.cache.Rendered;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders a request's body and keeps nothing. */
public final class TransformRoute {
  private record Made(Format format, CacheKey key, Rendered rendered) {}

  private final UploadSpools spools;
  private final RenderService renders;
  private final Function<Upload, PixelInput> inputOf;

  public TransformRoute(
      UploadSpools spools, RenderService renders, Function<Upload, PixelInput> inputOf) {
    this.spools = spools;
    this.renders = renders;
    this.inputOf = inputOf;
  }

  public Endpoint endpoint() {
    return Endpoint.of(HttpMethod.POST, "/v1/transform", Access.WRITE, this::transform);
  }

  private Future<Void> transform(Call call) {
    RenderSpec spec = renders.read(call.parameters());
    String accept = ImageResponses.acceptFor(spec, call);
    Disposition disposition = Disposition.read(call.parameters());
    RequestBody body = call.body();
    return renders
        .check(spec, call)
        .compose(
            _ ->
                spools.withBody(
                    body.declaredLength(), body::stream, file -> render(file, spec, accept, call)))
        .compose(
            made -> {
              disposition.addTo(call, made.format());
              return ImageResponses.sendOnce(call, made.key(), made.rendered());
            });
  }

  private Future<Made> render(
      Upload file, RenderSpec spec, @Nullable String accept, Viewer caller) {
    return renders
        .plan(ImageLocation.of(inputOf.apply(file)), spec, accept, caller)
        .compose(
            planned ->
                planned
                    .result()
                    .make(caller)
                    .map(rendered -> new Made(planned.format(), planned.result().key(), rendered)));
  }
}
