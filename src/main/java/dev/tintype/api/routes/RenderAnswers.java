package dev.tintype.api.routes;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.Disposition;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.Validators;
import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.copies.StoredImages;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Answers with a rendering of an image, wherever it is, as a request's parameters describe it. */
public final class RenderAnswers {

  private static final Set<ErrorCode> MISSING_OR_BROKEN =
      EnumSet.of(
          ErrorCode.NOT_FOUND,
          ErrorCode.SOURCE_FAILED,
          ErrorCode.SOURCE_TIMED_OUT,
          ErrorCode.FILE_TOO_LARGE,
          ErrorCode.IMAGE_TOO_LARGE,
          ErrorCode.UNSUPPORTED_TYPE,
          ErrorCode.CORRUPT_IMAGE);

  private final RenderService renders;
  private final StoredImages stored;
  private final ImageResponses responses;

  public RenderAnswers(RenderService renders, StoredImages stored, ImageResponses responses) {
    this.renders = renders;
    this.stored = stored;
    this.responses = responses;
  }

  /** Whether a stand-in may be shown for an image that failed like this. */
  public static boolean isMissingOrBroken(Throwable failure) {
    return MISSING_OR_BROKEN.contains(Problem.from(failure).code());
  }

  /** Uses what is at a location, and once more if its content changed meanwhile. */
  public static <T> Future<T> with(
      ImageLocation location, Caller caller, Function<ImageLocation.Found, Future<T>> use) {
    return location
        .find(caller)
        .compose(use)
        .recover(
            failure ->
                failure.getCause() instanceof ImageLocation.Changed
                    ? location.find(caller).compose(use)
                    : Future.failedFuture(failure));
  }

  Future<?> serve(Call call, ImageLocation location) {
    RenderSpec spec = renders.read(call.parameters());
    Disposition disposition = Disposition.read(call.parameters());
    Optional<String> fallback =
        call.parameters()
            .value(
                "fallback",
                id -> Optional.of(id).filter(RandomIds::isWellFormed),
                () -> "a stored image's id");
    String accept = ImageResponses.acceptFor(spec, call);
    Function<ImageLocation.Found, Future<Boolean>> send =
        image ->
            renders
                .plan(image.pixels(), spec, accept, call)
                .compose(
                    planned -> {
                      disposition.addTo(call, planned.format());
                      CachePolicy caching = image.caching().and(planned.ofMarks());
                      return responses.serve(
                          call,
                          planned.result(),
                          caching
                              .restriction()
                              .applyTo(call.cacheControl(caching.within(responses.maxAge()))));
                    });
    return with(location, call, send)
        .recover(
            failure ->
                fallback.isPresent() && isMissingOrBroken(failure)
                    ? standIn(fallback.get()).compose(send)
                    : Future.failedFuture(failure));
  }

  /** Holds a write's conditions against the rendering that a GET of its URL would give. */
  Future<?> checkConditions(Call call, Supplier<ImageLocation> location) {
    if (!Validators.namesTags(call)) {
      return Future.succeededFuture();
    }
    RenderSpec spec = renders.read(call.parameters());
    String accept = ImageResponses.acceptFor(spec, call);
    return Async.attempt(
            () ->
                with(
                    location.get(),
                    call,
                    image -> renders.plan(image.pixels(), spec, accept, call)))
        .transform(
            planned -> {
              if (planned.failed() && !showsNothing(planned.cause())) {
                return Future.failedFuture(planned.cause());
              }
              Validators.requireForWrite(
                  call, planned.failed() ? null : planned.result().result().key().etag());
              return Future.succeededFuture();
            });
  }

  /** A source that does not answer leaves it open whether there is an image. */
  private static boolean showsNothing(Throwable failure) {
    return Problem.from(failure).code().status() < 500 && isMissingOrBroken(failure);
  }

  private Future<ImageLocation.Found> standIn(String id) {
    return stored
        .find(id)
        .map(pixels -> new ImageLocation.Found(pixels, CachePolicy.BRIEF))
        .recover(
            failure ->
                Future.failedFuture(
                    isMissingOrBroken(failure)
                        ? Problem.invalid("fallback", "fallback must be the id of a stored image.")
                        : failure));
  }
}
