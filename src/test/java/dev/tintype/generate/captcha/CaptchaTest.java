package dev.tintype.generate.captcha;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptchaTest {
  private final TestService service = TestService.shared();
  private final CaptchaClient captchas = new CaptchaClient(service);

  @Test
  void create_withoutBodyUsesDefaultsAndKeepsTheAnswer() {
    Reply reply = captchas.request("").expect(201);
    JsonObject made = reply.json();
    String answer = captchas.stored(made.getString("id"), "answer");

    assertThat(made.fieldNames()).containsExactly("id", "image_url", "expires_at");
    assertThat(made.getString("image_url")).isEqualTo(CaptchaClient.image(made.getString("id")));
    assertThat(Instant.parse(made.getString("expires_at")))
        .isCloseTo(Instant.now().plusSeconds(600), within(60, ChronoUnit.SECONDS));
    assertThat(answer).hasSize(6);
    assertThat(reply.text() + reply.response().headers()).doesNotContain(answer);
  }

  @Test
  void create_answersVaryAndHaveNoLookAlikes() {
    List<String> answers =
        Stream.generate(() -> captchas.stored(captchas.create("{'length':16}"), "answer"))
            .limit(20)
            .toList();

    assertThat(answers)
        .doesNotHaveDuplicates()
        .allMatch(a -> a.matches("[A-Z0-9&&[^0OQ1IL2Z5S8BGVF47]]{16}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          kind       | {'kind':'audio'}
          difficulty | {'difficulty':3}
          length     | {'length':3}
          length     | {'length':17}
          length     | {'length':6.5}
          w          | {'w':1201}
          w          | {'w':100,'length':16}
          height     | {'height':[80]}
          ttl        | {'ttl':0}
          ttl        | {'ttl':99999999999999999999}
          text       | {'text':true}
          text       | {'text':'  '}
          text       | {'text':'\\u00a0'}
          text       | {'text':'a\\u0000b'}
          text       | {'text':'a\\ud800'}
          text       | {'text':'seventeen letters'}
          text       | {'text':'abc','kind':'math'}
          """)
  void create_badFieldIsNamed(String field, String json) {
    captchas.request(json).expectInvalid(field);
  }

  @Test
  void create_textThatNoFontHasIsRefused() {
    captchas.request("{'text':'ab\\u0378'}").expectProblem(422, "unsupported_text");
  }

  @Test
  void create_fieldsWithoutEffectAreNamed() {
    Reply reply = captchas.request("{'kind':'MATH','length':5,'color':{},'ttl':null}").expect(201);

    assertThat(reply.header("Tintype-Ignored")).isEqualTo("length, color");
  }

  @ParameterizedTest
  @CsvSource({"Straße, ' STRASSE '", "AB12, ａｂ１２", "Привет, пРИВЕТ", "a+b 100%, A+B 100%"})
  void verify_ignoresCaseAndOuterSpacesAndPassesOnce(String text, String typed) {
    String id = captchas.create("{'text':'" + text + "'}");

    assertThat(captchas.verify(id, typed)).isEqualTo("success");
    assertThat(captchas.verify(id, typed)).isEqualTo("not_found");
  }

  @Test
  void verify_sumTakesItsResult() {
    String id = captchas.create("{'kind':'math'}");
    int sum =
        Stream.of(captchas.stored(id, "prompt").split("\\+")).mapToInt(Integer::parseInt).sum();

    assertThat(captchas.verify(id, sum)).isEqualTo("success");
  }

  @Test
  void sum_noGuessIsLikely() {
    Random random = new Random(1);
    Map<String, Long> counts =
        Stream.generate(() -> Challenge.sum(random))
            .limit(90_000)
            .collect(Collectors.groupingBy(Challenge::answer, Collectors.counting()));

    assertThat(counts).hasSize(900);
    assertThat(Collections.max(counts.values())).isLessThan(150);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"answer\":\"ABCE\"}", "{\"answer\":\"\"}", "{\"answer\":\" \"}", "{}", ""})
  void verify_wrongOrEmptyAnswerUsesItUp(String body) {
    String id = captchas.create("{'text':'ABCD'}");

    assertThat(CaptchaClient.verdict(service.post(CaptchaClient.verification(id), body)))
        .isEqualTo("wrong_answer");
    assertThat(captchas.verify(id, "ABCD")).isEqualTo("not_found");
  }

  @Test
  void verify_malformedRequestIsNoTry() {
    String id = captchas.create("{'text':'ABCD'}");

    service.post(CaptchaClient.verification(id), "{\"answer\":[]}").expectInvalid("answer");
    service.post(CaptchaClient.verification(id), "ABCD").expectProblem(400, "malformed_request");
    assertThat(captchas.verify(id, "ABCD")).isEqualTo("success");
  }

  @ParameterizedTest
  @ValueSource(strings = {"AAAAAAAAAAAAAAAAAAAAAA", "short", "%00"})
  void unknownId_neverPassesAndHasNoImage(String id) {
    assertThat(captchas.verify(id, "")).isEqualTo("not_found");
    service.get(CaptchaClient.image(id)).expectProblem(404, "not_found");
  }

  @Test
  void verify_fiftyRightAnswersAtOnceGiveOneSuccess() {
    String path = CaptchaClient.verification(captchas.create("{'text':'ABCD'}"));
    byte[] body = "{\"answer\":\"ABCD\"}".getBytes(UTF_8);
    List<CompletableFuture<Reply>> replies =
        Stream.generate(() -> service.sendAsync("POST", path, body)).limit(50).toList();

    assertThat(replies.stream().map(reply -> CaptchaClient.verdict(reply.join())))
        .containsOnly("success", "not_found")
        .containsOnlyOnce("success");
  }

  @Test
  void expired_hasNoImageAndNeverPasses() {
    String database = TestPostgres.newDatabase();
    TestService.start("TINTYPE_DATABASE_URL=" + database).close();
    TestPostgres.query(
        database, "insert into captchas values ('old', 'A', 'A', '', 'EASY', 60, 30, now())");
    try (TestService unswept =
        TestService.start("TINTYPE_DATABASE_URL=" + database, "TINTYPE_SWEEP_INTERVAL=1h")) {
      // The sweep at its start must be over.
      await().until(() -> unswept.sql("select from captchas").isEmpty());
      CaptchaClient own = new CaptchaClient(unswept);
      String id = own.create("{'text':'ABCD'}");
      String etag = unswept.get(CaptchaClient.image(id)).expect(200).header("ETag");
      own.expire(id);

      unswept.get(CaptchaClient.image(id), "If-None-Match", etag).expectProblem(404, "not_found");
      assertThat(own.verify(id, "ABCD")).isEqualTo("expired");
    }
  }

  @Test
  void sweep_removesManyBatchesOfExpiredRowsAndNoOthers() {
    String live = captchas.create("{'text':'ABCD'}");
    service.sql(
        """
        insert into captchas select 'old' || n, 'A', 'A', '', 'EASY', 60, 30, now()
        from generate_series(1, 2500) n
        """);

    // A starting replica sweeps once, and not again within this test.
    try (TestService replica =
        TestService.start(
            "TINTYPE_DATABASE_URL=" + service.databaseUrl(), "TINTYPE_SWEEP_INTERVAL=1h")) {
      await().until(() -> replica.sql("select from captchas where answer = 'A'").isEmpty());
    }
    assertThat(captchas.verify(live, "ABCD")).isEqualTo("success");
  }

  @Test
  void withKeys_onlyTheImageIsOpen() {
    try (TestService keyed = TestService.start("TINTYPE_API_KEYS=key")) {
      keyed.post("/v1/captchas", "").expectProblem(401, "unauthorized");
      String id =
          keyed.post("/v1/captchas", "", "Authorization", "Bearer key").json().getString("id");

      keyed.post(CaptchaClient.verification(id), "{}").expectProblem(401, "unauthorized");
      keyed.get(CaptchaClient.image(id)).expect(200);
    }
  }
}
