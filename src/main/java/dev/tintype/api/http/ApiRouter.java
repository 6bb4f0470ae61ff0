package dev.tintype.api.http;

import dev.tintype.api.access.AccessSettings;
import dev.tintype.api.access.Identities;
import dev.tintype.api.access.Identity;
import dev.tintype.api.access.KeyGuesses;
import dev.tintype.api.transport.Connection;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.tracing.Tracing;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts the endpoints behind the steps that they share: access, problems, metrics and spans. */
public final class ApiRouter {
  private static final String UNMATCHED = "unmatched";

  /**
   * The router tries routes in order: GETs go first, and plain paths before those with a pattern.
   */
  private static final Comparator<Endpoint> BUSIEST_FIRST =
      Comparator.comparing((Endpoint endpoint) -> !endpoint.methods().contains(HttpMethod.GET))
          .thenComparing(endpoint -> endpoint.template().contains("{"));

  private final List<Endpoint> endpoints;
  private final Cors cors;
  private final AccessCheck accessCheck;
  private final ProblemResponses problems;
  private final RequestMetrics metrics;
  private final RequestSpans spans;

  /**
   * @param renderOptions the names of a rendering's parameters
   */
  public ApiRouter(
      List<Endpoint> endpoints,
      AccessSettings access,
      Identities identities,
      Set<String> renderOptions,
      ProblemResponses problems,
      MeterRegistry registry,
      Optional<Tracing> tracing) {
    this.endpoints = endpoints.stream().sorted(BUSIEST_FIRST).toList();
    this.cors = new Cors(access.corsOrigins());
    this.accessCheck =
        new AccessCheck(access, identities, cors, new KeyGuesses(registry), renderOptions);
    this.problems = problems;
    this.metrics = new RequestMetrics(registry);
    this.spans = new RequestSpans(tracing);
  }

  /** Finds a GET's plain path by its hash, and leaves every other request to the router. */
  Handler<HttpServerRequest> create(Vertx vertx) {
    Router router = router(vertx);
    Map<String, Endpoint> plain = new HashMap<>();
    endpoints.stream()
        .filter(Endpoint::hasPlainPath)
        .filter(endpoint -> endpoint.methods().contains(HttpMethod.GET))
        .forEach(endpoint -> plain.putIfAbsent(endpoint.template(), endpoint));
    return request -> {
      Endpoint endpoint =
          request.method().equals(HttpMethod.GET) ? plain.get(request.path()) : null;
      if (endpoint == null || !Connection.hasValidHost(request)) {
        router.handle(request);
      } else {
        serve(
            open(vertx, request, Map.of(), endpoint.template()),
            endpoint.access(),
            endpoint.handler());
      }
    };
  }

  private Router router(Vertx vertx) {
    Router router = Router.router(vertx);
    router.options().handler(this::preflight);
    add(router, endpoints.stream().filter(endpoint -> !endpoint.takesLeftovers()).toList());
    List<Endpoint> leftovers =
        endpoints.stream()
            .filter(Endpoint::takesLeftovers)
            .sorted(Comparator.comparingInt(endpoint -> -endpoint.template().length()))
            .toList();
    if (!leftovers.isEmpty()) {
      router.route("/v1/*").handler(this::noSuchRoute);
      add(router, leftovers);
    }
    // The preflight route makes the router take an unknown path for a wrong method.
    for (int status : new int[] {404, 405}) {
      router.errorHandler(status, this::noSuchRoute);
    }
    router.errorHandler(
        400,
        refusal(
            ErrorCode.MALFORMED_REQUEST,
            "The request has no valid Host, or its URL has a bad percent escape."));
    router.errorHandler(500, refusal(ErrorCode.INTERNAL_ERROR, "The service failed unexpectedly."));
    return router;
  }

  private void add(Router router, List<Endpoint> group) {
    Map<String, List<String>> allowed = new LinkedHashMap<>();
    for (Endpoint endpoint : group) {
      Route route = route(router, endpoint.template());
      for (HttpMethod method : endpoint.methods()) {
        route.method(method);
        allowed.computeIfAbsent(endpoint.template(), _ -> new ArrayList<>()).add(method.name());
      }
      route.handler(
          context -> serve(context, endpoint.template(), endpoint.access(), endpoint.handler()));
    }
    allowed.forEach(
        (template, methods) ->
            route(router, template).handler(context -> wrongMethod(context, template, methods)));
  }

  private static Route route(Router router, String template) {
    return router.route(
        template
            .replace("/{path}", "/*")
            .replace(Endpoint.LEFTOVERS, "/*")
            .replaceAll("\\{(\\w+)}", ":$1"));
  }

  private void preflight(RoutingContext context) {
    if (Cors.isPreflight(context.request())) {
      serve(context, "preflight", Access.OPEN, cors::answerPreflight);
    } else {
      context.next();
    }
  }

  private void wrongMethod(RoutingContext context, String template, List<String> methods) {
    Endpoint meant = TusDialect.meant(context.request(), template, endpoints).orElse(null);
    if (meant != null) {
      serve(context, template, meant.access(), meant.handler());
      return;
    }
    String allow = String.join(", ", methods);
    context.response().putHeader(HttpHeaders.ALLOW, allow);
    refuse(
        context,
        template,
        new Problem(ErrorCode.METHOD_NOT_ALLOWED, "This route takes " + allow + "."));
  }

  /** Names the routes beside a mistyped one, such as the types of barcode. */
  private void noSuchRoute(RoutingContext context) {
    String path = String.valueOf(context.request().path());
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String beside =
        endpoints.stream()
            .map(Endpoint::template)
            .filter(template -> folder.startsWith("/v1/") && template.startsWith(folder))
            .map(template -> template.substring(folder.length()))
            .filter(rest -> !rest.contains("/") && !rest.contains("{"))
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    String hint = beside.isEmpty() ? "" : " Under " + folder + " there are: " + beside + ".";
    refuse(context, UNMATCHED, new Problem(ErrorCode.NOT_FOUND, "There is no such route." + hint));
  }

  private Handler<RoutingContext> refusal(ErrorCode code, String detail) {
    return context -> refuse(context, UNMATCHED, new Problem(code, detail, context.failure()));
  }

  private void refuse(RoutingContext context, String template, Problem problem) {
    problems.send(open(context.vertx(), context.request(), Map.of(), template), problem);
  }

  private void serve(
      RoutingContext context, String template, Access access, Function<Call, Future<?>> handler) {
    serve(
        open(context.vertx(), context.request(), context.pathParams(), template), access, handler);
  }

  private void serve(Call call, Access access, Function<Call, Future<?>> handler) {
    try {
      call.countStream();
      accessCheck
          .identify(call)
          .onComplete(
              (identity, failure) -> {
                if (failure == null) {
                  serve(call, identity, access, handler);
                } else {
                  problems.send(call, failure);
                }
              });
    } catch (RuntimeException | Error e) {
      problems.send(call, e);
    }
  }

  private void serve(
      Call call, Identity identity, Access access, Function<Call, Future<?>> handler) {
    try {
      accessCheck.admit(call, identity, access);
    } catch (RuntimeException | Error e) {
      Duration delay = accessCheck.delayOfRefusal(call, identity);
      if (delay.isZero()) {
        problems.send(call, e);
      } else {
        call.holdBack(delay).onComplete(_ -> problems.send(call, e));
      }
      return;
    }
    try {
      handler.apply(call).onComplete((_, failure) -> finish(call, failure));
    } catch (RuntimeException | Error e) {
      problems.send(call, e);
    }
  }

  private void finish(Call call, @Nullable Throwable failure) {
    if (failure != null) {
      problems.send(call, failure);
    } else if (!call.response().ended()) {
      problems.send(call, new IllegalStateException("The route finished without a whole answer"));
    }
  }

  private Call open(
      Vertx vertx, HttpServerRequest request, Map<String, String> pathParameters, String template) {
    long start = System.nanoTime();
    Connection connection = Connection.of(request);
    connection.requestBegan(request.version());
    Call call =
        new Call(vertx, request, pathParameters, connection, spans.begin(request, template));
    cors.addHeaders(call);
    TusDialect.mark(request, template);
    HttpServerResponse response = request.response();
    Handler<@Nullable Void> ended =
        _ -> {
          // Vert.x may report both a failure and a close.
          if (!call.end()) {
            return;
          }
          // On HTTP/2, Vert.x can report a whole response's end as a closed connection.
          boolean answered = response.ended();
          if (!answered) {
            call.connectionLost();
          }
          int status = answered ? response.getStatusCode() : RequestMetrics.CALLER_GONE;
          metrics.record(call, template, status, System.nanoTime() - start);
          RequestSpans.end(call, status);
        };
    response.endHandler(ended).closeHandler(ended).exceptionHandler(_ -> ended.handle(null));
    return call;
  }
}
