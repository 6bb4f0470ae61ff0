package dev.tintype.upload;

import dev.tintype.cache.CacheKey;
import dev.tintype.cache.Rendered;
import dev.tintype.http.Call;
import dev.tintype.http.Endpoint;
import dev.tintype.http.ImageResponses;
import dev.tintype.imaging.Allowance;
import dev.tintype.imaging.Source;
import dev.tintype.library.Upload;
import dev.tintype.rendering.RenderSpec;
import dev.tintype.rendering.Renderer;
import dev.tintype.rendering.Rendition;
import dev.tintype.rendering.Subject;
import dev.tintype.work.Async;
import dev.tintype.work.WorkerPool;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import org.jspecify.annotations.Nullable;

/** Renders a request's body and keeps nothing. */
public final class TransformRoute {
  private record Result(CacheKey key, Rendered rendered) {}

  private final Intake intake;
  private final Renderer renderer;
  private final WorkerPool workers;

  public TransformRoute(Intake intake, Renderer renderer, WorkerPool workers) {
    this.intake = intake;
    this.renderer = renderer;
    this.workers = workers;
  }

  public Endpoint endpoint() {
    return Endpoint.keyed(HttpMethod.POST, "/v1/transform", this::transform);
  }

  private Future<Void> transform(Call call) {
    RenderSpec spec = renderer.read(call.parameters());
    String accept = spec.output().auto() ? ImageResponses.varyOnAccept(call) : null;
    return intake
        .withBody(
            call,
            upload ->
                Async.onContext(
                    workers.render(
                        "transform", call, allowance -> render(upload, spec, accept, allowance))))
        .compose(result -> ImageResponses.sendOnce(call, result.key(), result.rendered()));
  }

  private Result render(
      Upload upload, RenderSpec spec, @Nullable String accept, Allowance allowance) {
    Source source = renderer.open(upload.file(), upload.sourceType());
    Rendition rendition = renderer.plan(spec, Subject.of(source), accept);
    return new Result(
        renderer.key(upload.sha256(), rendition),
        new Rendered(
            renderer.render(rendition, source, allowance),
            rendition.encoding().format().mimeType()));
  }
}
