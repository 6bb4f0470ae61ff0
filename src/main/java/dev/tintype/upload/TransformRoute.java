package dev.tintype.upload;

import dev.tintype.cache.CacheKey;
import dev.tintype.cache.Rendered;
import dev.tintype.http.Call;
import dev.tintype.http.Endpoint;
import dev.tintype.http.ImageResponses;
import dev.tintype.imaging.Allowance;
import dev.tintype.imaging.Source;
import dev.tintype.library.Upload;
import dev.tintype.library.Watermarks;
import dev.tintype.rendering.RenderSpec;
import dev.tintype.rendering.Renderer;
import dev.tintype.rendering.Rendition;
import dev.tintype.rendering.Subject;
import dev.tintype.rendering.Watermark;
import dev.tintype.work.Async;
import dev.tintype.work.Caller;
import dev.tintype.work.WorkerPool;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.awt.image.BufferedImage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Renders a request's body and keeps nothing. */
public final class TransformRoute {
  private record Job(
      RenderSpec spec,
      @Nullable String accept,
      Optional<Watermark.Image> mark,
      Optional<BufferedImage> markPixels) {}

  private record Result(CacheKey key, Rendered rendered) {}

  private final Intake intake;
  private final Renderer renderer;
  private final Watermarks watermarks;
  private final WorkerPool workers;

  public TransformRoute(
      Intake intake, Renderer renderer, Watermarks watermarks, WorkerPool workers) {
    this.intake = intake;
    this.renderer = renderer;
    this.watermarks = watermarks;
    this.workers = workers;
  }

  public Endpoint endpoint() {
    return Endpoint.keyed(HttpMethod.POST, "/v1/transform", this::transform);
  }

  private Future<Void> transform(Call call) {
    RenderSpec spec = renderer.read(call.parameters());
    String accept = spec.output().auto() ? ImageResponses.varyOnAccept(call) : null;
    return watermarks
        .find(spec)
        .compose(
            mark ->
                watermarks.pixels(mark, call).map(pixels -> new Job(spec, accept, mark, pixels)))
        .compose(job -> intake.withBody(call, upload -> queue(job, upload, call)))
        .compose(result -> ImageResponses.sendOnce(call, result.key(), result.rendered()));
  }

  private Future<Result> queue(Job job, Upload upload, Caller caller) {
    return Async.onContext(
        workers.render("transform", caller, allowance -> render(job, upload, allowance)));
  }

  private Result render(Job job, Upload upload, Allowance allowance) {
    Source source = renderer.open(upload.file(), upload.sourceType());
    Rendition rendition = renderer.plan(job.spec(), Subject.of(source), job.mark(), job.accept());
    return new Result(
        renderer.key(upload.sha256(), rendition),
        renderer.render(rendition, source, job.markPixels(), allowance));
  }
}
