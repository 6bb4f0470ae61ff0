package dev.tintype.api.thumbor;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.HttpDates;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.routes.RenderAnswers;
import dev.tintype.api.syntax.SyntaxParts;
import dev.tintype.api.syntax.SyntaxPath;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.platform.fetch.SourceStatus;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers thumbor's and imagor's URLs, with thumbor's statuses and headers. */
public final class ThumborRoutes {
  private static final Pattern CALLBACK = Pattern.compile("[a-zA-Z_$][\\w$.]{0,127}");

  private final ThumborSettings settings;
  private final SyntaxPath path;
  private final SyntaxParts parts;
  private final ThumborImageFinder sources;

  private ThumborRoutes(ThumborSettings settings, SyntaxPath path, SyntaxParts parts) {
    this.settings = settings;
    this.path = path;
    this.parts = parts;
    this.sources = new ThumborImageFinder(parts.images(), settings.base());
  }

  /** None unless a path is set. Blocks. */
  public static List<Endpoint> endpoints(ThumborSettings settings, SyntaxParts parts) {
    SyntaxPath path = settings.path();
    if (path == null) {
      return List.of();
    }
    ThumborRoutes routes = new ThumborRoutes(settings, path, parts);
    return List.of(
        Endpoint.get(path.prefix() + "/healthcheck", Access.OPEN, ThumborRoutes::healthcheck),
        path.endpoint(
            call ->
                Async.attempt(() -> routes.answer(call))
                    .recover(failure -> routes.fail(call, failure))));
  }

  private static Future<Void> healthcheck(Call call) {
    call.response().putHeader("Cache-Control", "no-cache");
    return call.send(200, "text/plain", Buffer.buffer("WORKING"));
  }

  private Future<Void> answer(Call call) {
    ThumborSigner.Admitted admitted = settings.signer().admit(path.rest(call));
    ThumborUrl url = ThumborUrl.parse(admitted.path());
    ThumborFilters filters = new ThumborFilters(url, settings.autoFormat());
    if (filters.expiry().filter(end -> !Instant.now().isBefore(end)).isPresent()) {
      return refuse(call, 410, new Problem(ErrorCode.INVALID_SIGNATURE, "The URL has expired."));
    }
    ImageLocation location = sources.locate(url.image(), admitted.signed());
    // Planning gives back only a plan, and the answer also tells of the steps that led to it.
    AtomicReference<@Nullable ThumborPlanBuilder> laid = new AtomicReference<>();
    Framing framing =
        subject -> {
          ThumborPlanBuilder sheet = filters.lay(subject);
          laid.set(sheet);
          return sheet.framed();
        };
    RenderSpec spec = filters.spec(framing, mark -> sources.locate(mark, admitted.signed()));
    call.ignore(filters.ignored());
    return parts
        .answers()
        .answer(
            call,
            new RenderAnswers.Request(location, Optional.empty(), spec),
            (planned, _) -> {
              ThumborPlanBuilder sheet = Objects.requireNonNull(laid.get());
              call.ignore(sheet.ignored());
              String cacheControl = lifetime(call, filters, planned.caching());
              if (url.meta()) {
                return meta(call, url, sheet, cacheControl);
              }
              filters.disposition().addTo(call, planned.format());
              return parts.answers().send(call, planned, cacheControl, 200);
            });
  }

  /** Sets {@code Expires}, and returns the {@code Cache-Control} that goes with it. */
  private String lifetime(Call call, ThumborFilters filters, CachePolicy caching) {
    Instant now = Instant.now();
    long usual =
        filters
            .maxAge()
            .map(caching::allowing)
            .orElseGet(() -> parts.answers().usualAge(caching))
            .toSeconds();
    long seconds =
        filters
            .expiry()
            .map(end -> Math.max(0, Math.min(Duration.between(now, end).toSeconds(), usual)))
            .orElse(usual);
    call.response().putHeader("Expires", HttpDates.format(now.plusSeconds(seconds)));
    return caching.restriction().applyTo("max-age=" + seconds + ",public");
  }

  private static Future<Void> meta(
      Call call, ThumborUrl url, ThumborPlanBuilder sheet, String cacheControl) {
    Optional<String> callback =
        call.parameters()
            .value(
                "callback",
                name -> Optional.of(name).filter(CALLBACK.asMatchPredicate()),
                () -> "the name of a function");
    if (sheet.isSmart()) {
      // Where it settles is known only once the pixels are read.
      call.ignore(List.of("smart"));
    }
    JsonObject json = ThumborMeta.describe(url, sheet);
    call.response().putHeader("Cache-Control", cacheControl);
    return callback.isEmpty()
        ? call.json(200, json)
        : call.send(
            200,
            "application/javascript; charset=utf-8",
            Buffer.buffer(callback.get() + "(" + json.encode() + ");"));
  }

  private Future<Void> fail(Call call, Throwable failure) {
    if (call.isGone() || call.response().headWritten()) {
      return Future.failedFuture(failure);
    }
    ProblemResponses.dropSuccessHeaders(call);
    Problem problem = Problem.from(failure);
    return switch (problem.code()) {
      case INVALID_PARAMETER,
          INVALID_SIGNATURE,
          SOURCE_NOT_ALLOWED,
          UNSUPPORTED_TYPE,
          CORRUPT_IMAGE,
          FILE_TOO_LARGE,
          IMAGE_TOO_LARGE ->
          refuse(call, 400, problem);
      case NOT_FOUND -> refuse(call, 404, problem);
      case SOURCE_FAILED -> refuse(call, SourceStatus.of(problem) > 0 ? 404 : 502, problem);
      case SOURCE_TIMED_OUT -> refuse(call, 504, problem);
      default -> Future.failedFuture(failure);
    };
  }

  /** thumbor's errors have no body, so the reason goes in a header. */
  private Future<Void> refuse(Call call, int status, Problem problem) {
    parts.problems().recordFailure(call, problem);
    call.response()
        .putHeader("Cache-Control", "no-store")
        .putHeader(
            "Tintype-Error",
            problem.code().code() + ": " + problem.detail().replaceAll("[^ -~]", "?"));
    return call.empty(status);
  }
}
