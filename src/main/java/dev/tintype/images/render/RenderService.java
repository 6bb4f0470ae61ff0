package dev.tintype.images.render;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.facts.BorderAnalyser;
import dev.tintype.images.facts.CreditAnalyser;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Trim;
import dev.tintype.imaging.engine.Engine;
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
  /**
   * A rendering with its key, ready to be looked up or made.
   *
   * @param caching for all the images that it shows
   */
  public record PlannedRendering(
      ImageInfo image, Rendition rendition, PlannedResult result, CachePolicy caching) {
    public Format format() {
      return rendition.encoding().format();
    }
  }

  private final RenderSettings settings;
  private final ImageOpener opener;
  private final Planner planner;
  private final Renderer renderer;
  private final FactStore facts;
  private final WorkerPool workers;
  private final Watermarks watermarks;

  /**
   * @param storedImages gives the image that a watermark's id names
   */
  public RenderService(
      Engine engine,
      RenderSettings settings,
      FactStore facts,
      WorkerPool workers,
      Function<String, ImageLocation> storedImages) {
    this.settings = settings;
    this.opener = new ImageOpener(engine, settings.limits());
    this.planner = new Planner(engine, settings);
    this.renderer = new Renderer(engine, opener);
    this.facts = facts;
    this.workers = workers;
    this.watermarks = new Watermarks(storedImages, facts, opener, workers);
  }

  public RenderSpec read(Parameters parameters) {
    return settings.read(parameters);
  }

  /** Fails for a spec that no image could satisfy, so that a body need not be sent in vain. */
  public Future<Void> check(RenderSpec spec, Viewer caller) {
    return watermarks.find(spec, caller).mapEmpty();
  }

  /** Finds the image and the facts that the spec needs. Opens no file for those that are known. */
  public Future<PlannedRendering> plan(
      ImageLocation location, RenderSpec spec, @Nullable String accept, Viewer caller) {
    return DescribedImage.find(location, spec.page(), facts, opener, caller)
        .compose(image -> plan(image, spec, accept, caller));
  }

  private Future<PlannedRendering> plan(
      DescribedImage image, RenderSpec spec, @Nullable String accept, Viewer caller) {
    ImageInfo info = image.original().info();
    Trim trim = spec.trim();
    Future<Region> content =
        trim == null
            ? Future.succeededFuture(Region.all(info.size()))
            : image.fact(new BorderAnalyser(opener, spec.page(), info.size(), trim), facts, caller);
    Future<String> xmp =
        content.compose(
            _ ->
                spec.keepsCredits()
                    ? image.fact(new CreditAnalyser(), facts, caller)
                    : Future.succeededFuture(""));
    return xmp.compose(_ -> watermarks.find(spec, caller))
        .map(
            mark -> {
              Planner.Known known =
                  new Planner.Known(
                      info, content.result(), mark.map(DescribedImage::original), xmp.result());
              Rendition rendition = planner.plan(spec, known, accept);
              return new PlannedRendering(
                  info,
                  rendition,
                  new PlannedResult(
                      planner.key(image.original().sha256(), rendition),
                      waiting -> make(image.pixels(), rendition, mark, waiting)),
                  mark.map(over -> image.caching().and(over.caching())).orElse(image.caching()));
            });
  }

  private Future<Rendered> make(
      PixelInput input, Rendition rendition, Optional<DescribedImage> mark, Caller caller) {
    Optional<Problem> refusal = workers.refusal();
    if (refusal.isPresent()) {
      return Future.failedFuture(refusal.get());
    }
    return watermarks
        .pixels(mark, caller)
        .compose(
            markPixels ->
                input.read(
                    rendition.need(),
                    caller,
                    file ->
                        workers.run(
                            input.kind(),
                            caller,
                            allowance ->
                                renderer.render(rendition, file.get(), markPixels, allowance))));
  }
}
