package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Disposition;
import dev.tintype.api.http.Endpoint;
import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.remote.RemoteImages;
import dev.tintype.images.remote.Sources;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.stored.StoredImages;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** Renderings by Tintype's own parameters: of stored images, named sources' files and URLs. */
public final class RenderRoutes {
  private final RenderService renders;
  private final RenderAnswers answers;
  private final StoredImages stored;
  private final Sources sources;
  private final RemoteImages remote;

  public RenderRoutes(
      RenderService renders,
      RenderAnswers answers,
      StoredImages stored,
      Sources sources,
      RemoteImages remote) {
    this.renders = renders;
    this.answers = answers;
    this.stored = stored;
    this.sources = sources;
    this.remote = remote;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(
            "/v1/images/{id}/render",
            Access.PRESETS_BY_ID,
            call -> serve(call, stored.at(call.pathParameter("id")))),
        Endpoint.get(
            SourcePath.TEMPLATE,
            Access.PRESETS_BY_PATH,
            call -> serve(call, remote.at(SourcePath.of(call).in(sources.named())))),
        Endpoint.get(
            "/v1/fetch",
            Access.PUBLIC,
            call -> serve(call, remote.at(sources.urls().file(url(call))))));
  }

  private Future<?> serve(Call call, ImageLocation location) {
    RenderSpec spec = renders.read(call.parameters());
    Disposition disposition = Disposition.read(call.parameters());
    Optional<ImageLocation> fallback =
        call.parameters()
            .value(
                "fallback",
                id -> Optional.of(id).filter(RandomIds::isWellFormed),
                () -> "a stored image's id")
            .map(this::standIn);
    return answers.answer(
        call,
        new RenderAnswers.Request(location, fallback, spec),
        (planned, missing) -> {
          CachePolicy caching =
              missing.isEmpty() ? planned.caching() : planned.caching().and(CachePolicy.BRIEF);
          disposition.addTo(call, planned.format());
          String usual = call.cacheControl(answers.usualAge(caching));
          return answers.send(call, planned, caching.restriction().applyTo(usual), 200);
        });
  }

  private ImageLocation standIn(String id) {
    return caller ->
        stored
            .at(id)
            .find(caller)
            .recover(
                failure ->
                    Future.failedFuture(
                        RenderAnswers.isMissingOrBroken(failure)
                            ? Problem.invalid(
                                "fallback", "fallback must be the id of a stored image.")
                            : failure));
  }

  static String url(Call call) {
    return call.parameters()
        .text("url")
        .orElseThrow(() -> Problem.invalid("url", "url must name the image."));
  }
}
