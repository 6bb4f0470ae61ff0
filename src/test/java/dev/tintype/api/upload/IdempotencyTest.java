package dev.tintype.api.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestService;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two replicas with one database. */
class IdempotencyTest {
  private static final String KEY = "first-key-0123456789";
  private static final String OTHER_KEY = "second-key-0123456789";
  private static final byte[] PNG = Noise.png(60, 40);
  private static final byte[] JPEG = Noise.jpeg(60, 40);
  private static TestService one;
  private static TestService other;

  @BeforeAll
  static void start() {
    String keys = "TINTYPE_API_KEYS=" + KEY + "," + OTHER_KEY;
    one = TestService.start(keys);
    other =
        TestService.start(
            keys, "TINTYPE_DATABASE_URL=" + one.databaseUrl(), "TINTYPE_DATA_DIR=" + one.dataDir());
  }

  @AfterAll
  static void stop() {
    other.close();
    one.close();
  }

  @Test
  void retry_atOnceOnBothReplicas_makesOneRecord() {
    int before = records();
    List<CompletableFuture<Reply>> replies =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    (i % 2 == 0 ? one : other)
                        .sendAsync("POST", "/v1/images", PNG, headers("race")))
            .toList();
    assertThat(replies.stream().map(reply -> reply.join().expect(201).text()).distinct())
        .hasSize(1);
    assertThat(records()).isEqualTo(before + 1);
    String path = replies.getFirst().join().header("Location");
    assertThat(one.get(path + "/original", headers("race")).bytes()).isEqualTo(PNG);
  }

  @Test
  void otherContent_atOnce_oneWinsAndNoBlobIsLeft() {
    int blobs = one.files("blobs").size();
    List<CompletableFuture<Reply>> replies =
        IntStream.range(0, 6)
            .mapToObj(
                i -> one.sendAsync("POST", "/v1/images", Noise.png(20 + i, 20), headers("rivals")))
            .toList();
    assertThat(replies.stream().map(reply -> reply.join().status()))
        .containsExactlyInAnyOrder(201, 422, 422, 422, 422, 422);
    assertThat(one.files("blobs")).hasSize(blobs + 1);
  }

  @Test
  void retry_form_givesTheSameRecords() {
    Form form = new Form().file("a", PNG).file("b", "words".getBytes(UTF_8)).file("a", PNG);
    JsonObject first = post(one, form).expect(207).json();
    JsonArray images = first.getJsonArray("images");
    assertThat(images.getJsonObject(0).getString("id"))
        .isNotEqualTo(images.getJsonObject(1).getString("id"));
    int before = records();
    assertThat(post(other, form).expect(207).json()).isEqualTo(first);
    post(other, form.file("c", JPEG)).expectProblem(422, "idempotency_key_reused");
    assertThat(records()).isEqualTo(before);
  }

  @Test
  void retry_generator_givesTheSameRecord() {
    String path = "/v1/avatar?name=Ada&store=true";
    JsonObject first = one.post(path, "", headers("made")).expect(201).json();
    assertThat(other.post(path, "", headers("made")).expect(201).json()).isEqualTo(first);
    one.post(path + "&size=50", "", headers("made")).expectProblem(422, "idempotency_key_reused");
  }

  @Test
  void key_reusedOrItsRecordDeleted_isRefused() {
    one.post("/v1/images", "words", headers("used")).expect(415);
    String path = one.post("/v1/images", PNG, headers("used")).expect(201).header("Location");
    one.post("/v1/images", JPEG, headers("used")).expectProblem(422, "idempotency_key_reused");
    one.post("/v1/images?title=New", PNG, headers("used"))
        .expectProblem(422, "idempotency_key_reused");
    one.delete(path, headers("used")).expect(204);
    assertThat(one.post("/v1/images", PNG, headers("used")).expect(422).text()).contains("deleted");
  }

  @Test
  void key_belongsToItsApiKey_andIsStoredAsAHash() {
    String id = one.upload(PNG, headers("scoped"));
    assertThat(one.upload(PNG, "Authorization", "bearer  " + KEY, "Idempotency-Key", "scoped"))
        .isEqualTo(id);
    assertThat(one.upload(PNG, "Authorization", "Bearer " + OTHER_KEY, "Idempotency-Key", "scoped"))
        .isNotEqualTo(id);
    assertThat(one.sql("select k::text from idempotency_keys k"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.getString(0)).doesNotContain("scoped", KEY, OTHER_KEY));
  }

  @Test
  void key_emptyOrTooLong_isInvalid() {
    one.post("/v1/images", PNG, headers("")).expectInvalid("Idempotency-Key");
    one.post("/v1/images", PNG, headers("k".repeat(256))).expectInvalid("Idempotency-Key");
  }

  @Test
  void key_expired_isFreeAgain() {
    String id = one.upload(PNG, headers("old"));
    one.sql("update idempotency_keys set expires_at = now()");
    String next = one.upload(JPEG, headers("old"));
    assertThat(next).isNotEqualTo(id).isEqualTo(one.upload(JPEG, headers("old")));
  }

  @Test
  void key_expired_isSwept() {
    try (TestService service =
        TestService.start("TINTYPE_IDEMPOTENCY_TTL=5s", "TINTYPE_SWEEP_INTERVAL=1s")) {
      service.upload(PNG, "Idempotency-Key", "brief");
      assertThat(service.sql("select from idempotency_keys")).hasSize(1);
      await().until(() -> service.sql("select from idempotency_keys").isEmpty());
      assertThat(service.sql("select from images")).hasSize(1);
    }
  }

  private static Reply post(TestService service, Form form) {
    return service.post(
        "/v1/images",
        form.bytes(),
        "Content-Type",
        Form.TYPE,
        "Authorization",
        "Bearer " + KEY,
        "Idempotency-Key",
        "form");
  }

  private static String[] headers(String key) {
    return new String[] {"Authorization", "Bearer " + KEY, "Idempotency-Key", key};
  }

  private static int records() {
    return one.sql("select from images").size();
  }
}
