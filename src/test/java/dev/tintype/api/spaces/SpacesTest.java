package dev.tintype.api.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spaces, their keys and their quotas, on two replicas. */
class SpacesTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(60, 40, TestImages.RED));
  private static final String[] ADMIN = TestSpace.bearer(TestSpace.ADMIN);

  private static TestService first;
  private static TestService second;

  @BeforeAll
  static void start() {
    String[] settings = {
      TestSpace.SETTING,
      "TINTYPE_STORAGE=postgres",
      "TINTYPE_SWEEP_INTERVAL=1",
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase()
    };
    first = TestService.start(settings);
    second = TestService.start(settings);
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @Test
  void equalBytes_inTwoSpaces_areStoredOnce_andOutliveTheOthersDeletion() {
    byte[] image = Noise.png(40, 40);
    TestSpace shop = TestSpace.create(first, "{\"visibility\": \"private\"}");
    String[] own = shop.key();
    String[] other = TestSpace.create(first, "{}").key();
    JsonObject mine =
        second.post("/v1/images?owner=u%201&tags=a,+b,a", image, own).expect(201).json();
    String theirs = first.upload(image, other);

    assertThat(mine.getMap())
        .containsEntry("space", shop.name())
        .containsEntry("visibility", "private")
        .containsEntry("owner", "u 1")
        .containsEntry("tags", List.of("a", "b"));
    assertThat(first.sql("select from blobs where sha256 = '" + Sha256.hex(image) + "'"))
        .hasSize(1);
    assertThat(first.get("/v1/images", own).json().getJsonArray("images")).containsExactly(mine);
    assertThat(
            first
                .get("/v1/images", TestSpace.bearer(TestSpace.ADMIN, "Tintype-Space", shop.name()))
                .json()
                .getJsonArray("images"))
        .containsExactly(mine);
    first.delete(theirs, own).expectProblem(404, "not_found");
    first.delete("/v1/spaces/" + shop.name(), ADMIN).expectProblem(409, "not_empty");
    first.delete(theirs, other).expect(204);
    assertThat(first.get("/v1/images/" + mine.getString("id") + "/original", own).bytes())
        .isEqualTo(image);
    assertThat(shop.usage()).isEqualTo(JsonObject.of("images", 1, "bytes", image.length));
    await()
        .until(() -> second.metric("tintype_space_bytes{space=\"" + shop.name()) == image.length);

    first.delete("/v1/images/" + mine.getString("id"), ADMIN).expect(204);
    first.delete("/v1/spaces/" + shop.name(), ADMIN).expect(204);
    await().until(() -> second.get("/v1/images", own).status() == 401);
    first
        .post("/v1/images", image, TestSpace.bearer(TestSpace.ADMIN, "Tintype-Space", shop.name()))
        .expect(404);
  }

  @Test
  void patch_changesOnlyWhatItNames() {
    String[] key = TestSpace.create(first, "{}").key();
    String record = first.post("/v1/images?owner=jo&tags=a&title=T", RED, key).header("Location");

    JsonObject changed =
        first
            .send("PATCH", record, "{\"tags\": [\"x\", \"y\"]}".getBytes(UTF_8), key)
            .expect(200)
            .json();

    assertThat(changed.getMap())
        .containsEntry("tags", List.of("x", "y"))
        .containsEntry("owner", "jo")
        .containsEntry("title", "T");
    assertThat(
            first
                .send("PATCH", record, "{\"owner\": null}".getBytes(UTF_8), key)
                .json()
                .getValue("owner"))
        .isNull();
    first.send("PATCH", record, "{\"tags\": \"x\"}".getBytes(UTF_8), key).expectInvalid("tags");
    first
        .send("PATCH", record, "{\"visibility\": \"secret\"}".getBytes(UTF_8), key)
        .expectInvalid("visibility");
    first.post("/v1/images?owner=a%00", RED, key).expectInvalid("owner");
  }

  @Test
  void key_isStoredAsAHash_worksAtOnce_andEndsEverywhere() {
    TestSpace space = TestSpace.create(first, "{}");
    JsonObject made = space.newKey("read");
    String[] key = TestSpace.bearer(made.getString("key"));
    second.get("/v1/images", key).expect(200);
    assertThat(first.get("/v1/keys", ADMIN).text())
        .contains(made.getString("id"))
        .doesNotContain(made.getString("key"));
    assertThat(first.sql("select k::text from space_keys k"))
        .noneMatch(row -> row.getString(0).contains(made.getString("key")));

    first.delete("/v1/keys/" + made.getString("id"), ADMIN).expect(204);

    first.get("/v1/images", key).expectProblem(401, "unauthorized");
    await().until(() -> second.get("/v1/images", key).status() == 401);
    String brief =
        JsonObject.of("space", space.name(), "scopes", JsonArray.of("read"), "expires_in", 1)
            .encode();
    String[] expiring =
        TestSpace.bearer(first.post("/v1/keys", brief, ADMIN).expect(201).json().getString("key"));
    await().until(() -> second.get("/v1/images", expiring).status() == 401);
  }

  @Test
  void knownKeys_andMadeUpOnes_needNoQuery() {
    try (TestService service = TestService.start(TestSpace.SETTING)) {
      String real = TestSpace.create(service, "{}").newKey("write").getString("key");
      Supplier<Reply> draw = () -> service.post("/v1/avatar?name=Jo", "", TestSpace.bearer(real));
      draw.get().expect(200);

      service.sql("alter table space_keys rename to out_of_reach");

      draw.get().expect(200);
      String forged =
          real.substring(0, 10) + (real.charAt(10) == 'a' ? 'b' : 'a') + real.substring(11);
      service.get("/v1/images", TestSpace.bearer(forged)).expectProblem(401, "unauthorized");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void quota_holdsUnderParallelUploads_andCountsUnfinishedOnes(boolean byCount) {
    TestSpace space =
        TestSpace.create(
            first, byCount ? "{\"max_images\": 5}" : "{\"max_bytes\": " + 5 * RED.length + "}");
    String token = space.newKey("write").getString("key");
    String[] begin =
        TestSpace.bearer(token, "Tus-Resumable", "1.0.0", "Upload-Length", "" + RED.length);
    String unfinished = first.post("/v1/uploads", "", begin).expect(201).header("Location");

    List<Reply> replies =
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    (i % 2 == 0 ? first : second)
                        .sendAsync("POST", "/v1/images", RED, TestSpace.bearer(token)))
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .toList();

    assertThat(replies).filteredOn(reply -> reply.status() == 201).hasSize(4);
    replies.stream()
        .filter(reply -> reply.status() != 201)
        .forEach(reply -> reply.expectProblem(403, "quota_exceeded"));
    second.post("/v1/uploads", "", begin).expectProblem(403, "quota_exceeded");
    String[] rest =
        TestSpace.bearer(
            token,
            "Tus-Resumable",
            "1.0.0",
            "Upload-Offset",
            "0",
            "Content-Type",
            "application/offset+octet-stream");
    second.send("PATCH", unfinished, RED, rest).expect(204);
    assertThat(space.usage()).isEqualTo(JsonObject.of("images", 5, "bytes", 5 * RED.length));
  }

  @Test
  void idempotencyKeys_areByTheSpace() {
    TestSpace space = TestSpace.create(first, "{}");
    Function<TestSpace, String> upload =
        where ->
            first.upload(
                RED,
                TestSpace.bearer(where.newKey("write").getString("key"), "Idempotency-Key", "one"));

    assertThat(upload.apply(space))
        .isEqualTo(upload.apply(space))
        .isNotEqualTo(upload.apply(TestSpace.create(first, "{}")));
  }

  @Test
  void rateLimit_isSharedByASpacesKeys() {
    try (TestService service = TestService.start(TestSpace.SETTING, "TINTYPE_RATE_LIMIT=6/h")) {
      TestSpace space = TestSpace.create(service, "{}");
      List<String[]> keys = List.of(space.key(), space.key());
      String[] other = TestSpace.create(service, "{}").key();

      IntStream.range(0, 6).forEach(i -> service.get("/v1/images", keys.get(i % 2)).expect(200));

      service.get("/v1/images", keys.getFirst()).expectProblem(429, "rate_limited");
      service.get("/v1/images", other).expect(200);
    }
  }
}
