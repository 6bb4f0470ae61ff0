package dev.tintype.api.routes;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.Validators;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** What the routes of every URL syntax do between reading a URL and wording the answer. */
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

  /**
   * What a URL asks for.
   *
   * @param standIn shown in the image's place if that is missing or broken
   */
  public record Request(ImageLocation image, Optional<ImageLocation> standIn, RenderSpec spec) {}

  /** A syntax's way to answer. It mostly sets its headers and calls {@link #send}. */
  @FunctionalInterface
  public interface Reply {
    /**
     * @param missing why the stand-in is shown; empty if the image is
     */
    Future<?> give(RenderService.PlannedRendering planned, Optional<Throwable> missing);
  }

  private final RenderService renders;
  private final ImageResponses responses;

  public RenderAnswers(RenderService renders, ImageResponses responses) {
    this.renders = renders;
    this.responses = responses;
  }

  public Future<Void> answer(Call call, Request request, Reply reply) {
    String accept = ImageResponses.acceptFor(request.spec(), call);
    BiFunction<ImageLocation, Optional<Throwable>, Future<Void>> show =
        (location, missing) ->
            againIfChanged(
                () ->
                    renders
                        .plan(location, request.spec(), accept, call)
                        .compose(planned -> reply.give(planned, missing).<Void>mapEmpty()));
    return show.apply(request.image(), Optional.empty())
        .recover(
            failure ->
                request.standIn().isPresent()
                        && isMissingOrBroken(failure)
                        && !call.response().headWritten()
                    ? show.apply(request.standIn().get(), Optional.of(failure))
                    : Future.failedFuture(failure));
  }

  /** Sends a 304, or the result from a cache, or else a new one. */
  public Future<?> send(
      Call call, RenderService.PlannedRendering planned, String cacheControl, int status) {
    return responses.serve(call, planned.result(), cacheControl, status);
  }

  /** For how long other caches may keep a rendering whose URL does not say. */
  public Duration usualAge(CachePolicy caching) {
    return caching.within(responses.maxAge());
  }

  /** Holds a write's conditions against the rendering that a GET of its URL would give. */
  Future<?> checkConditions(Call call, Supplier<ImageLocation> location) {
    if (!Validators.namesTags(call)) {
      return Future.succeededFuture();
    }
    RenderSpec spec = renders.read(call.parameters());
    String accept = ImageResponses.acceptFor(spec, call);
    return againIfChanged(() -> renders.plan(location.get(), spec, accept, call))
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

  static boolean isMissingOrBroken(Throwable failure) {
    return MISSING_OR_BROKEN.contains(Problem.from(failure).code());
  }

  /** A source that does not answer leaves it open whether there is an image. */
  private static boolean showsNothing(Throwable failure) {
    return Problem.from(failure).code().status() < 500 && isMissingOrBroken(failure);
  }

  /** Once more if a remote file's content changed meanwhile. */
  private static <T> Future<T> againIfChanged(Supplier<Future<T>> attempt) {
    return Async.attempt(attempt)
        .recover(
            failure ->
                failure.getCause() instanceof ImageLocation.Changed
                    ? attempt.get()
                    : Future.failedFuture(failure));
  }
}
