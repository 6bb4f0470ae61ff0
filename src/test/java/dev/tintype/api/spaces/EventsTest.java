package dev.tintype.api.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestClient;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Transaction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Reading events, on two replicas. */
class EventsTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(6, 4, TestImages.RED));

  private static TestService first;
  private static TestService second;

  private final TestSpace space = TestSpace.create(first, "{}");
  private final String[] key = space.key();
  private final List<JsonObject> seen = new ArrayList<>();
  private String next = "0";

  @BeforeAll
  static void start() {
    String[] settings = {
      TestSpace.SETTING,
      "TINTYPE_STORAGE=postgres",
      "TINTYPE_SWEEP_INTERVAL=3s",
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
  void changes_eachGiveAnEventWithTheRecord_inTheirSpaceAlone() {
    String[] other = TestSpace.create(first, "{}").key();
    JsonObject created =
        first.post("/v1/images?owner=u1&tags=a,b&title=%C3%85%22", RED, key).expect(201).json();
    String path = "/v1/images/" + created.getString("id");
    JsonObject updated =
        second
            .send("PATCH", path, "{\"visibility\": \"private\"}".getBytes(UTF_8), key)
            .expect(200)
            .json();
    first.delete(path, key).expect(204);

    follow(second);

    assertThat(seen)
        .extracting(event -> event.getString("type"))
        .containsExactly("image.created", "image.updated", "image.deleted");
    assertThat(seen)
        .extracting(event -> event.getJsonObject("data"))
        .containsExactly(created, updated, updated);
    assertThat(seen).extracting(event -> Instant.parse(event.getString("timestamp"))).isSorted();
    assertThat(first.get("/v1/events", other).expect(200).json().getJsonArray("events")).isEmpty();
    first.get("/v1/events?after=x", key).expectInvalid("after");
    first.get("/v1/events?limit=501", key).expectInvalid("limit");
  }

  @Test
  void reader_underParallelWriters_seesEachOnce() {
    List<CompletableFuture<Reply>> uploads =
        IntStream.range(0, 24)
            .mapToObj(
                n ->
                    (n % 2 == 0 ? first : second)
                        .sendAsync("POST", "/v1/images", Noise.png(8 + n, 8), key))
            .toList();
    while (!uploads.stream().allMatch(CompletableFuture::isDone)) {
      follow(first);
    }
    follow(second);

    assertThat(images())
        .containsExactlyInAnyOrderElementsOf(
            uploads.stream().map(upload -> id(upload.join())).toList());
  }

  @Test
  void reader_whileAnEarlierChangeIsUncommitted_doesNotPassIt() {
    String early = id(first.post("/v1/images", RED, key));
    PgConnection connection = PgConnection.connect(TestPostgres.VERTX, first.databaseUrl()).await();
    CompletableFuture<Reply> upload;
    try {
      Transaction slow = connection.begin().await();
      connection
          .query("update images set title = 'Late' where id = '" + early + "'")
          .execute()
          .await();
      upload = second.sendAsync("POST", "/v1/images", Noise.png(7, 7), key);
      String blocked =
          "select from pg_stat_activity where %d = any(pg_blocking_pids(pid))"
              .formatted(connection.processId());
      await().until(() -> upload.isDone() || !first.sql(blocked).isEmpty());
      follow(first);
      slow.commit().await();
    } finally {
      connection.close().await();
    }
    String later = id(upload.join());
    follow(first);

    assertThat(images()).containsExactly(early, early, later);
  }

  @Test
  void reader_whoMissedADroppedEvent_isTold() {
    follow(first);
    String tooLate = next;
    first.upload(RED, key);
    follow(first);
    String kept = id(first.post("/v1/images", RED, key));
    first.sql(
        "update events set created_at = now() - case when id = %s then interval '169 hours' else interval '167 hours' end where space = '%s'"
            .formatted(next, space.name()));

    await()
        .untilAsserted(
            () ->
                second
                    .get("/v1/events?after=" + tooLate, key)
                    .expectProblem(410, "cursor_expired"));

    for (String start : List.of(next, "0")) {
      seen.clear();
      next = start;
      follow(first);
      assertThat(images()).containsExactly(kept);
    }
  }

  /** Reads to the end, in small pages. */
  private void follow(TestClient replica) {
    int before;
    do {
      before = seen.size();
      JsonObject page = replica.get("/v1/events?limit=2&after=" + next, key).expect(200).json();
      page.getJsonArray("events").forEach(event -> seen.add((JsonObject) event));
      next = page.getString("next");
    } while (seen.size() > before);
  }

  private List<String> images() {
    return seen.stream().map(event -> event.getJsonObject("data").getString("id")).toList();
  }

  private static String id(Reply upload) {
    return upload.expect(201).json().getString("id");
  }
}
