package dev.tintype.api.page;

import static dev.tintype.TestSpace.bearer;
import static dev.tintype.api.page.Examples.KEY;
import static dev.tintype.api.page.Examples.PICTURE;
import static dev.tintype.api.page.Examples.SPACE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.NodeTools;
import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls every route of the reference as each kind of caller. The rules are written out here, and
 * not read from the service, so a new route fails until it is given one.
 */
class RouteAccessTest {
  private enum Rule {
    OPEN,
    PUBLIC,
    READ,
    WRITE,
    UPLOAD,
    DELETE,
    SIGN,
    ADMIN
  }

  /** The ticket and the keys of one scope are of the space that holds what a URL names. */
  private enum Caller {
    NONE,
    SIGNATURE,
    TICKET,
    READ,
    WRITE,
    DELETE,
    SIGN,
    OTHER_SPACE,
    ADMIN
  }

  private static final String ALLOWED = "2XX";
  private static final String UNAUTHORIZED = "401 unauthorized";
  private static final String FORBIDDEN = "403 forbidden";
  private static final String NOT_FOUND = "404 not_found";
  private static final String ORIGINAL = "GET /v1/images/{id}/original";
  private static final Set<Caller> KEYLESS = Set.of(Caller.NONE, Caller.SIGNATURE);
  private static final Map<String, Rule> RULES = new HashMap<>();

  static {
    rule(Rule.OPEN, "GET", "/ /assets/{file} /docs /docs/{file} /openapi.yaml");
    rule(Rule.OPEN, "GET", "/healthz /readyz /metrics /v1/challenges /v1/captchas/{id}/image");
    rule(Rule.PUBLIC, "GET", "/v1/images/{id}/render /v1/sources/{name}/{path} /v1/fetch");
    for (String generators :
        List.of(
            "/v1/text /v1/avatar /api /api/{segments} /v1/chart /chart",
            "/v1/barcode/pdf417 /v1/barcode/{type} /qr")) {
      rule(Rule.PUBLIC, "GET", generators);
      rule(Rule.WRITE, "POST", generators);
    }
    rule(Rule.READ, "GET", "/v1/images /v1/images/{id} /v1/images/{id}/original");
    rule(Rule.READ, "GET", "/v1/spaces /v1/spaces/{name} /v1/events");
    rule(Rule.WRITE, "PATCH", "/v1/images/{id}");
    rule(Rule.WRITE, "POST", "/v1/tickets /v1/transform /chart/create");
    rule(Rule.WRITE, "POST", "/v1/captchas /v1/captchas/{id}/verify /v1/challenges/verify");
    rule(Rule.UPLOAD, "POST", "/v1/images");
    rule(Rule.UPLOAD, "OPTIONS POST", "/v1/uploads");
    rule(Rule.UPLOAD, "OPTIONS HEAD PATCH DELETE POST", "/v1/uploads/{id}");
    rule(Rule.DELETE, "DELETE", "/v1/images/{id}");
    rule(Rule.SIGN, "POST", "/v1/signatures");
    rule(Rule.ADMIN, "PUT DELETE", "/v1/spaces/{name}");
    rule(Rule.ADMIN, "GET POST", "/v1/keys /v1/webhooks");
    rule(Rule.ADMIN, "DELETE", "/v1/keys/{id} /v1/webhooks/{id}");
    rule(Rule.ADMIN, "DELETE", "/v1/sources/{name}/{path} /v1/fetch");
  }

  private static List<ApiOperation> operations;

  private static void rule(Rule rule, String methods, String paths) {
    for (String method : methods.split(" ", -1)) {
      for (String path : paths.split(" ", -1)) {
        RULES.put(method + " " + path, rule);
      }
    }
  }

  @BeforeAll
  static void readReference() throws Exception {
    Path file = Path.of("src/main/resources/dev/tintype/api/page/reference/openapi.yaml");
    operations =
        ApiOperation.allOf(
            new JsonObject(
                NodeTools.run("openapi", "resolve.js", file.toAbsolutePath().toString())));
  }

  @Test
  void reference_namesTheRuleOfEveryRoute() {
    Map<String, String> described = new HashMap<>();
    operations.forEach(one -> described.put(one.toString(), one.json().getString("x-access")));
    Map<String, String> expected = new HashMap<>();
    RULES.forEach((route, rule) -> expected.put(route, rule.name().toLowerCase(Locale.ROOT)));

    assertThat(described).containsExactlyInAnyOrderEntriesOf(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyRoute_answersEachCallerByItsRule(boolean signing) throws Exception {
    assertThat(operations.stream().map(ApiOperation::toString)).isSubsetOf(RULES.keySet());
    SoftAssertions softly = new SoftAssertions();
    try (TestOrigin origin = new TestOrigin().serve("/photo.png", PICTURE);
        TestService service =
            TestService.start(
                "TINTYPE_SOURCE_PHOTOS=" + origin.url("/"),
                "TINTYPE_FETCH_ALLOW=" + origin.url("/"),
                "TINTYPE_FETCH_NETWORKS=127.0.0.1",
                "TINTYPE_API_KEYS=key",
                "TINTYPE_SIGNING_KEYS=" + (signing ? "secret" : ""))) {
      Examples examples = Examples.prepare(service, origin);
      Map<Caller, String[]> headers = headers(service);
      for (ApiOperation operation : operations) {
        for (String path : operation.paths()) {
          for (Caller caller : Caller.values()) {
            String url = examples.url(operation, path);
            if (caller == Caller.SIGNATURE) {
              url = Examples.signed(url);
            }
            Reply reply = examples.send(operation, url, headers.get(caller));
            String expected = expected(operation, caller, signing);
            softly
                .assertThat(outcome(reply))
                .as("%s %s as %s", operation.method(), path, caller)
                .isEqualTo(operation.method().equals("HEAD") ? expected.substring(0, 3) : expected);
          }
          if (operation.queryNames().contains("sig")) {
            String body = JsonObject.of("url", examples.url(operation, path)).encode();
            softly
                .assertThat(outcome(service.post("/v1/signatures", body, headers.get(Caller.SIGN))))
                .as("signing %s", path)
                .isEqualTo(ALLOWED);
          }
        }
      }
    }
    softly.assertAll();
  }

  @Test
  void expiredTicket_isUnauthorized_whereALiveOneIsForbidden() {
    try (TestService service = TestService.start(TestSpace.SETTING)) {
      String[] ticket = bearer(TestSpace.create(service, "{}").ticket("{\"expires_in\":1}"));

      await()
          .untilAsserted(
              () -> assertThat(outcome(service.get("/v1/images", ticket))).isEqualTo(UNAUTHORIZED));
    }
  }

  private static String expected(ApiOperation operation, Caller caller, boolean signing) {
    Rule rule = RULES.get(operation.toString());
    boolean takesSignature = rule == Rule.PUBLIC || operation.toString().equals(ORIGINAL);
    if (caller == Caller.ADMIN
        || rule == Rule.OPEN
        || (rule == Rule.PUBLIC && !signing)
        || (caller == Caller.SIGNATURE && signing && takesSignature)) {
      return ALLOWED;
    }
    if (KEYLESS.contains(caller)) {
      return rule == Rule.PUBLIC ? "403 invalid_signature" : UNAUTHORIZED;
    }
    Set<Caller> allowed =
        switch (rule) {
          case PUBLIC, READ -> Set.of(Caller.READ, Caller.OTHER_SPACE);
          case WRITE -> Set.of(Caller.WRITE, Caller.OTHER_SPACE);
          case UPLOAD -> Set.of(Caller.WRITE, Caller.TICKET, Caller.OTHER_SPACE);
          case DELETE -> Set.of(Caller.DELETE, Caller.OTHER_SPACE);
          case SIGN -> Set.of(Caller.SIGN, Caller.OTHER_SPACE);
          case OPEN, ADMIN -> Set.of();
        };
    if (!allowed.contains(caller)) {
      return FORBIDDEN;
    }
    // A ticket reaches only the uploads that it began, and it did not begin this one.
    boolean isStranger = caller == Caller.OTHER_SPACE || caller == Caller.TICKET;
    return isStranger && namesWhatASpaceHolds(operation) ? NOT_FOUND : ALLOWED;
  }

  private static boolean namesWhatASpaceHolds(ApiOperation operation) {
    return operation.path().matches("/v1/(images|uploads|spaces)/\\{.*")
        && !operation.method().equals("OPTIONS");
  }

  /** The answer to a HEAD has no body, and so no code. */
  private static String outcome(Reply reply) {
    if (reply.status() / 100 == 2) {
      return ALLOWED;
    }
    return reply.status() + (reply.bytes().length == 0 ? "" : " " + reply.json().getString("code"));
  }

  private static Map<Caller, String[]> headers(TestService service) {
    service.send("PUT", "/v1/spaces/other", "{}".getBytes(UTF_8), KEY).expect(201);
    Map<Caller, String[]> headers = new EnumMap<>(Caller.class);
    for (Caller caller : Caller.values()) {
      headers.put(
          caller,
          switch (caller) {
            case NONE, SIGNATURE -> new String[0];
            case TICKET ->
                bearer(
                    service
                        .post(
                            "/v1/tickets",
                            "{\"max_files\":100}",
                            KEY[0],
                            KEY[1],
                            "Tintype-Space",
                            SPACE)
                        .expect(201)
                        .json()
                        .getString("ticket"));
            case READ, WRITE, DELETE, SIGN ->
                key(service, SPACE, caller.name().toLowerCase(Locale.ROOT));
            case OTHER_SPACE -> key(service, "other", "read", "write", "delete", "sign");
            case ADMIN -> KEY;
          });
    }
    return headers;
  }

  private static String[] key(TestService service, String space, String... scopes) {
    JsonObject asked = JsonObject.of("space", space, "scopes", new JsonArray(List.of(scopes)));
    return bearer(
        service.post("/v1/keys", asked.encode(), KEY).expect(201).json().getString("key"));
  }
}
