package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.captcha.CaptchaService;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** The captcha routes. */
public final class CaptchaRoutes {
  private static final String PATH = "/v1/captchas";

  private final CaptchaService captchas;
  private final ImageResponses responses;

  public CaptchaRoutes(CaptchaService captchas, ImageResponses responses) {
    this.captchas = captchas;
    this.responses = responses;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of(HttpMethod.POST, PATH, Access.WRITE, this::create),
        Endpoint.get(PATH + "/{id}/image", Access.OPEN, this::image),
        Endpoint.of(HttpMethod.POST, PATH + "/{id}/verify", Access.WRITE, this::verify));
  }

  private Future<Void> create(Call call) {
    return call.body()
        .json()
        .compose(body -> captchas.create(body, call))
        .compose(
            created -> {
              String imageUrl = PATH + "/" + created.id() + "/image";
              call.ignore(created.ignored());
              call.response().putHeader(HttpHeaders.LOCATION, imageUrl);
              return call.json(
                  201,
                  new JsonObject()
                      .put("id", created.id())
                      .put("image_url", imageUrl)
                      .put(
                          "expires_at",
                          created.expiry().truncatedTo(ChronoUnit.MILLIS).toString()));
            });
  }

  private Future<?> image(Call call) {
    return captchas
        .image(call.pathParameter("id"))
        .compose(planned -> responses.serve(call, planned, "private, no-store"));
  }

  private Future<Void> verify(Call call) {
    return call.body()
        .json()
        .compose(
            body -> {
              String attempt = attempt(body);
              call.ignore(body.fieldNames().stream().filter(f -> !f.equals("answer")).toList());
              return captchas.verify(call.pathParameter("id"), attempt);
            })
        .compose(verdict -> call.json(200, json(verdict)));
  }

  private static String attempt(JsonObject body) {
    return switch (body.getValue("answer")) {
      case null -> "";
      case String text -> text;
      case Number number -> number.toString();
      default -> throw Problem.invalid("answer", "answer must be a string or a number.");
    };
  }

  static JsonObject json(CaptchaService.Verdict verdict) {
    return verdict == CaptchaService.Verdict.SUCCESS
        ? JsonObject.of("success", true)
        : JsonObject.of("success", false, "reason", verdict.name().toLowerCase(Locale.ROOT));
  }
}
