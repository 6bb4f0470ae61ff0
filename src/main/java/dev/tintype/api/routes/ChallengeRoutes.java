package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.challenge.ChallengeService;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The routes of proof-of-work challenges. */
public final class ChallengeRoutes {
  private static final String PATH = "/v1/challenges";

  private final ChallengeService challenges;

  public ChallengeRoutes(ChallengeService challenges) {
    this.challenges = challenges;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(PATH, Access.OPEN, this::issue),
        Endpoint.of(HttpMethod.POST, PATH + "/verify", Access.WRITE, this::verify));
  }

  private Future<Void> issue(Call call) {
    call.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    return call.json(200, challenges.issue());
  }

  private Future<Void> verify(Call call) {
    return call.body()
        .json()
        .compose(
            body -> {
              String payload = payload(body);
              call.ignore(body.fieldNames().stream().filter(f -> !f.equals("payload")).toList());
              return challenges.verify(payload);
            })
        .compose(verdict -> call.json(200, CaptchaRoutes.json(verdict)));
  }

  private static String payload(JsonObject body) {
    return switch (body.getValue("payload")) {
      case null -> "";
      case String text -> text;
      default ->
          throw Problem.invalid(
              "payload", "payload must be a string: the widget's field, as the form sent it.");
    };
  }
}
