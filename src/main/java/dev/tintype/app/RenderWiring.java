package dev.tintype.app;

import dev.tintype.api.http.Endpoint;
import dev.tintype.api.imgproxy.ImgproxyRoute;
import dev.tintype.api.routes.PurgeRoutes;
import dev.tintype.api.routes.RenderAnswers;
import dev.tintype.api.routes.RenderRoutes;
import dev.tintype.api.syntax.ImageFinder;
import dev.tintype.api.syntax.SyntaxParts;
import dev.tintype.api.thumbor.ThumborRoutes;
import dev.tintype.api.upload.TransformRoute;
import dev.tintype.images.ingest.LocalFile;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.stored.StoredImages;
import dev.tintype.platform.work.WorkerPool;
import java.util.List;

/** The routes that render an image, in every URL syntax. */
final class RenderWiring {
  private RenderWiring() {}

  /** Blocks. */
  static void add(Features features, ImageParts images, RemoteParts remote) {
    Settings settings = features.settings;
    WorkerPool workers = features.platform.workers();
    List<Endpoint> endpoints = features.endpoints;
    StoredImages stored =
        new StoredImages(
            images.index(),
            features.platform.blobs(),
            images.copies(),
            settings.render().presetWatermarks());
    RenderService renders =
        new RenderService(features.engine, settings.render(), images.facts(), workers, stored::at);
    RenderAnswers answers = new RenderAnswers(renders, images.responses());
    endpoints.addAll(
        new RenderRoutes(renders, answers, stored, remote.sources(), remote.images()).endpoints());
    endpoints.addAll(
        new PurgeRoutes(answers, remote.sources(), remote.images(), remote.records()).endpoints());
    endpoints.add(
        new TransformRoute(
                images.spools(),
                renders,
                body -> new LocalFile("transform", body, images.opener(), workers))
            .endpoint());

    boolean signing = settings.access().signatures().isOn();
    SyntaxParts parts =
        new SyntaxParts(
            new ImageFinder(stored, remote.sources(), remote.images(), signing),
            answers,
            features.problems);
    settings
        .imgproxy()
        .ifPresent(
            its ->
                endpoints.add(new ImgproxyRoute(its, parts, features.engine::writes).endpoint()));
    endpoints.addAll(ThumborRoutes.endpoints(settings.thumbor(), parts));
  }
}
