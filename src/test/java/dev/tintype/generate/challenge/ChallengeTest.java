package dev.tintype.generate.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Relay;
import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import io.vertx.core.json.JsonObject;
import io.vertx.pgclient.PgConnectOptions;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two replicas on one database. The solver here shares no code with the service. */
class ChallengeTest {
  private static final String[] KEY = {"Authorization", "Bearer key"};
  private static final String VERIFY = "/v1/challenges/verify";
  private static final String SITE = "https://shop.example";

  private static TestService one;
  private static TestService other;

  @BeforeAll
  static void start() {
    one =
        TestService.start(
            "TINTYPE_API_KEYS=key",
            "TINTYPE_SIGNING_KEYS=secret",
            "TINTYPE_CORS_ORIGINS=" + SITE,
            "TINTYPE_CHALLENGE_DIFFICULTY=2000");
    other = replica(one.databaseUrl());
  }

  @AfterAll
  static void stop() {
    other.close();
    one.close();
  }

  @Test
  void issue_isOpenUncachedAndFresh_andStoresNothing() throws Exception {
    int before = used();
    Reply reply = one.get("/v1/challenges", "Origin", SITE).expect(200);
    JsonObject issued = reply.json();

    assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(SITE);
    assertThat(issued.fieldNames())
        .containsExactly("algorithm", "challenge", "maxnumber", "salt", "signature");
    assertThat(issued.getInteger("maxnumber")).isEqualTo(2000);
    assertThat(expires(issued) - Instant.now().getEpochSecond()).isBetween(540L, 601L);
    assertThat(solve(one).getString("salt")).isNotEqualTo(issued.getString("salt"));
    assertThat(used()).isEqualTo(before);
  }

  @Test
  void verify_needsAKey_andPassesOnceOnAnyReplica() throws Exception {
    String payload = encode(solve(one));

    one.post(VERIFY, body(payload)).expectProblem(401, "unauthorized");
    assertThat(other.post(VERIFY, body(payload), KEY).text()).isEqualTo("{\"success\":true}");
    assertThat(verify(other, payload)).isEqualTo("not_found");
    assertThat(verify(one, payload)).isEqualTo("not_found");
  }

  @Test
  void verify_ofSimultaneousTries_passesOne() throws Exception {
    for (int round = 0; round < 10; round++) {
      byte[] body = body(encode(solve(other))).getBytes(UTF_8);
      List<CompletableFuture<Reply>> tries =
          IntStream.range(0, 12)
              .mapToObj(n -> (n % 2 == 0 ? one : other).sendAsync("POST", VERIFY, body, KEY))
              .toList();

      assertThat(tries.stream().map(reply -> verdict(reply.join())))
          .containsOnly("success", "not_found")
          .containsOnlyOnce("success");
    }
  }

  @Test
  void verify_usedPayloadWrittenAnotherWay_doesNotPass() throws Exception {
    JsonObject solved = solve(one);
    assertThat(verify(one, encode(solved))).isEqualTo("success");

    for (String same :
        List.of(
            encode(solved).replace("=", "") + "\n",
            encode(solved.copy().put("took", 12.5)),
            base64(solved.encodePrettily()),
            base64(solved.encode().replace("&", "\\u0026")))) {
      assertThat(verify(other, same)).as(same).isEqualTo("not_found");
    }
    for (String field : List.of("algorithm", "challenge", "signature", "salt")) {
      String text = solved.getString(field);
      String recased = field.equals("algorithm") ? "sha-256" : text.toUpperCase(Locale.ROOT);
      assertThat(verify(other, encode(solved.copy().put(field, recased))))
          .isEqualTo("wrong_answer");
    }
  }

  @Test
  void verify_withTheBoundaryOfSaltAndNumberMoved_isWrong() throws Exception {
    JsonObject solved = solve(one);
    while (!solved.getInteger("number").toString().matches("[1-9]{3,}")) {
      solved = solve(one);
    }
    String salt = solved.getString("salt");
    String digits = solved.getInteger("number").toString();

    for (int moved = 1; moved < digits.length(); moved++) {
      JsonObject shifted =
          solved
              .copy()
              .put("salt", salt + digits.substring(0, moved))
              .put("number", Integer.parseInt(digits.substring(moved)));
      assertThat(verify(one, encode(shifted))).isEqualTo("wrong_answer");
    }
    assertThat(verify(one, encode(solved.copy().put("salt", salt.replace("&", "")))))
        .isEqualTo("wrong_answer");
    assertThat(verify(one, encode(solved))).isEqualTo("success");
  }

  @Test
  void verify_wrongPayloads_storeNothing_andLeaveTheChallengeGood() throws Exception {
    JsonObject solved = solve(one);
    int number = solved.getInteger("number");
    String later = solved.getString("salt").replace("expires=", "expires=1");
    List<String> wrong = new ArrayList<>(List.of("", "not base64!", "é", "A".repeat(5000)));
    Stream.of("", "null", "[]", "7", "{", "{}", "[".repeat(3000))
        .forEach(text -> wrong.add(base64(text)));
    Stream.of(number + 1, -1, number + 0.5, number + (1L << 32), "x")
        .forEach(value -> wrong.add(encode(solved.copy().put("number", value))));
    solved.fieldNames().forEach(field -> wrong.add(encode(solved.copy().putNull(field))));
    wrong.add(encode(solved.copy().put("salt", later)));
    wrong.add(encode(solved.copy().put("salt", later).put("challenge", hash(later + number))));
    wrong.add(encode(solved.copy().put("signature", solve(one).getString("signature"))));
    int before = used();

    wrong.forEach(
        payload -> assertThat(verify(one, payload)).as(payload).isEqualTo("wrong_answer"));
    assertThat(verdict(one.post(VERIFY, "{}", KEY))).isEqualTo("wrong_answer");
    one.post(VERIFY, JsonObject.of("payload", solved).encode(), KEY).expectInvalid("payload");
    assertThat(used()).isEqualTo(before);
    assertThat(verify(one, encode(solved))).isEqualTo("success");
  }

  @Test
  void verify_payloadOfAnotherInstallation_isWrong() throws Exception {
    assertThat(verify(TestService.shared(), encode(solve(one)))).isEqualTo("wrong_answer");
  }

  @Test
  void expiredChallenges_areSwept_andStayRefused() throws Exception {
    String live = encode(solve(one));
    assertThat(verify(one, live)).isEqualTo("success");
    int before = used();
    try (TestService brief =
        replica(one.databaseUrl(), "TINTYPE_CHALLENGE_TTL=5s", "TINTYPE_SWEEP_INTERVAL=1s")) {
      String unused = encode(solve(brief));
      String spent = encode(solve(brief));
      assertThat(verify(one, spent)).isEqualTo("success");

      await().until(() -> used() == before);
      assertThat(verify(one, spent)).isEqualTo("expired");
      assertThat(verify(one, unused)).isEqualTo("expired");
    }
    assertThat(used()).isEqualTo(before);
    assertThat(verify(one, live)).isEqualTo("not_found");
  }

  @Test
  void issue_needsNoDatabase() throws Exception {
    PgConnectOptions server = PgConnectOptions.fromUri(one.databaseUrl());
    try (Relay relay = new Relay(server.getHost(), server.getPort());
        TestService cutOff =
            replica(TestPostgres.url(server.setHost("127.0.0.1").setPort(relay.port())))) {
      relay.setSilent(true);
      String payload = encode(solve(cutOff));
      relay.setSilent(false);

      assertThat(verify(one, payload)).isEqualTo("success");
    }
  }

  /** "success", or the reason. */
  static String verify(TestService service, String payload) {
    return verdict(service.post(VERIFY, body(payload), KEY));
  }

  private static String verdict(Reply reply) {
    JsonObject verdict = reply.expect(200).json();
    return verdict.getBoolean("success") ? "success" : verdict.getString("reason");
  }

  private static TestService replica(String database, String... more) {
    return TestService.start(
        Stream.concat(
                Stream.of("TINTYPE_DATABASE_URL=" + database, "TINTYPE_CHALLENGE_DIFFICULTY=100"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static JsonObject solve(TestService service) throws Exception {
    JsonObject issued = service.get("/v1/challenges").expect(200).json();
    int most = (Integer) issued.remove("maxnumber");
    for (int number = 0; number <= most; number++) {
      if (hash(issued.getString("salt") + number).equals(issued.getString("challenge"))) {
        return issued.put("number", number);
      }
    }
    throw new AssertionError("No number solves " + issued);
  }

  private static long expires(JsonObject issued) {
    return Long.parseLong(issued.getString("salt").replaceAll(".*expires=|&", ""));
  }

  private static int used() {
    return one.sql("select from used_challenges").size();
  }

  private static String hash(String text) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
  }

  private static String body(String payload) {
    return JsonObject.of("payload", payload).encode();
  }

  private static String encode(JsonObject solution) {
    return base64(solution.encode());
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
