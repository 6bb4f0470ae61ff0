package dev.tintype.images.render;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.cache.PlannedResult;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one way from a spec to a rendering's bytes, whoever asks and wherever the pixels are. */
public final class RenderService {
  /** A rendering with its key, ready to be looked up or made. */
  public record PlannedRendering(
      ImageInfo image, Rendition rendition, PlannedResult result, CachePolicy ofMarks) {
    public Format format() {
      return rendition.encoding().format();
    }
  }

  private final Renderer renderer;
  private final WorkerPool workers;
  private final Watermarks watermarks;
  private final CreditCache credits;
  private final PageCache pages;
  private final TrimCache trims;

  /**
   * @param storedImages finds the image that a watermark's id names
   */
  public RenderService(
      Renderer renderer, WorkerPool workers, Function<String, Future<PixelInput>> storedImages) {
    this.renderer = renderer;
    this.workers = workers;
    this.credits = new CreditCache(workers);
    this.pages = new PageCache(renderer, workers);
    this.trims = new TrimCache(renderer, workers);
    this.watermarks = new Watermarks(storedImages, pages, renderer, workers);
  }

  public RenderSpec read(Parameters parameters) {
    return renderer.read(parameters);
  }

  /** Fails for a spec that no source could satisfy, so that a body need not be sent in vain. */
  public Future<Void> check(RenderSpec spec, Caller caller) {
    return watermarks.find(spec, caller).mapEmpty();
  }

  public Future<PlannedRendering> plan(
      PixelInput source, RenderSpec spec, @Nullable String accept, Caller caller) {
    return pages
        .describe(source, spec.page(), caller)
        .compose(
            original ->
                trims
                    .content(source, original, spec, caller)
                    .compose(content -> plan(source, original, content, spec, accept, caller)));
  }

  private Future<PlannedRendering> plan(
      PixelInput source,
      Original original,
      Region content,
      RenderSpec spec,
      @Nullable String accept,
      Caller caller) {
    Future<String> xmp =
        spec.keepsCredits() ? credits.find(source, original, caller) : Future.succeededFuture("");
    return xmp.compose(_ -> watermarks.find(spec, caller))
        .map(
            mark -> {
              Rendition rendition =
                  renderer.plan(
                      spec,
                      original.info(),
                      content,
                      mark.map(Watermarks.Found::original),
                      xmp.result(),
                      accept);
              return new PlannedRendering(
                  original.info(),
                  rendition,
                  new PlannedResult(
                      renderer.key(original.sha256(), rendition),
                      waiting -> make(source, rendition, mark, waiting)),
                  mark.map(Watermarks.Found::caching).orElse(CachePolicy.LASTING));
            });
  }

  private Future<Rendered> make(
      PixelInput source, Rendition rendition, Optional<Watermarks.Found> mark, Caller caller) {
    Optional<Problem> refusal = workers.refusal();
    if (refusal.isPresent()) {
      return Future.failedFuture(refusal.get());
    }
    return watermarks
        .pixels(mark, caller)
        .compose(
            markPixels ->
                source.read(
                    // Only the first page has reduced copies.
                    Optional.of(rendition).filter(wanted -> wanted.page() == 1),
                    caller,
                    file ->
                        workers.run(
                            source.kind(),
                            caller,
                            allowance ->
                                renderer.render(rendition, file.get(), markPixels, allowance))));
  }
}
