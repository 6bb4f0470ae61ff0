package dev.tintype.upgrade;

import static dev.tintype.upgrade.ReleasedData.AUTHORIZATION;
import static dev.tintype.upgrade.ReleasedData.BEARER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.base.settings.StartupException;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's service on one database with release 0.2.0, or with a later release. */
class RollingUpgradeTest {
  private static final byte[] PNG = Release.V0_2_0.bytes("inputs/resumed.png");
  private static final String WAITING =
      "select from pg_stat_activity where datname = current_database() and wait_event = 'relation'";

  private ReleasedData data;
  private ReleasedReplica old;
  private TestService service;

  @BeforeEach
  void restore() throws IOException {
    data = ReleasedData.restore(Release.V0_2_0, "file");
    old = new ReleasedReplica(data.databaseUrl());
  }

  @AfterEach
  void stop() {
    old.close();
    if (service != null) {
      service.close();
    }
  }

  @Test
  void existingImages_arePublicInDefault_withExactUsageAndNoEvents() {
    service = data.start();

    assertThat(list("images"))
        .hasSize(3)
        .allSatisfy(
            image ->
                assertThat(image.getMap())
                    .containsEntry("space", "default")
                    .containsEntry("visibility", "public"));
    service.get(data.path("photo.jpg") + "/render?w=50").expect(200);
    assertUsage(3, releasedBytes());
    assertThat(list("events")).isEmpty();
  }

  @Test
  void oldReplica_writesOnAndRestarts_withEventsAndExactUsage() {
    service = data.start();

    String kept = old.insert(100);
    String gone = old.insert(20);
    old.retitle(kept, "Later");
    old.delete(gone);

    assertThat(old.start()).isGreaterThanOrEqualTo(15);
    assertUsage(4, releasedBytes() + 100);
    assertThat(get("/v1/images/" + kept).getMap())
        .containsEntry("title", "Later")
        .containsEntry("visibility", "public");
    assertThat(list("events"))
        .map(event -> event.getString("type") + " " + event.getJsonObject("data").getString("id"))
        .containsExactly(
            "image.created " + kept,
            "image.created " + gone,
            "image.updated " + kept,
            "image.deleted " + gone);
  }

  @Test
  void migration_duringAnOldReplicasTransaction_waitsForIt_andCountsItsChanges() {
    JsonObject photo = data.record("photo.jpg");
    CompletableFuture<TestService> starting =
        old.inTransaction(
            () -> {
              String id = old.insert(100);
              old.delete(photo.getString("id"));
              CompletableFuture<TestService> started =
                  CompletableFuture.supplyAsync(data::start, Thread::startVirtualThread);
              await().until(() -> !sql(WAITING).isEmpty());
              // A deadlock, if the migration had locked uploads before images.
              assertThat(old.finishUpload(data.state().getString("upload"), id)).isOne();
              return started;
            });
    service = starting.join();

    assertThat(list("images"))
        .map(image -> image.getString("filename"))
        .hasSize(3)
        .startsWith("old.png")
        .doesNotContain("photo.jpg");
    assertThat(sql("select from image_details")).hasSize(3);
    assertUsage(3, releasedBytes() + 100 - photo.getLong("size"));
  }

  @Test
  void uploadThatAnOldReplicaFinishes_countsOnceAgainstTheQuota() {
    service = data.start();
    String[] tus = {AUTHORIZATION, BEARER, "Tus-Resumable", "1.0.0", "Upload-Length", "100"};
    String upload = service.send("POST", "/v1/uploads", null, tus).expect(201).header("Location");
    assertThat(old.inTransaction(() -> old.finishUpload(upload, old.insert(100)))).isOne();

    send("PUT", "/v1/spaces/default", "{\"max_images\": 5}").expect(200);

    service.post("/v1/images", PNG, AUTHORIZATION, BEARER).expect(201);
    service.post("/v1/images", PNG, AUTHORIZATION, BEARER).expectProblem(403, "quota_exceeded");
  }

  @ParameterizedTest
  @CsvSource({
    "PUT, /v1/spaces/shop, {}",
    "PUT, /v1/spaces/default, '{\"visibility\": \"private\"}'",
    "PATCH, PHOTO, '{\"visibility\": \"private\"}'",
    "POST, /v1/images?visibility=private,"
  })
  void oldRelease_afterASpaceOrAPrivateImage_failsToStart(String method, String path, String body) {
    service = data.start();
    service.post("/v1/images?owner=ann&tags=a", PNG, AUTHORIZATION, BEARER).expect(201);
    assertThat(old.start()).isGreaterThanOrEqualTo(15);

    Reply reply = send(method, path.replace("PHOTO", data.path("photo.jpg")), body);

    assertThat(reply.status()).isIn(200, 201);
    assertThatThrownBy(old::start).hasMessageContaining("needs Tintype 0.3.0 or later");
    data.start().close();
  }

  @Test
  void laterFormat_isRefused_unlessItIsHarmless() {
    data.start().close();
    int next = sql("select max(version) + 1 from applied_migrations").getFirst().getInteger(0);

    sql("insert into applied_migrations (version, name) values (" + next + ", 'later.sql')");
    assertRefused(next);

    sql("update data_format set harmless_up_to = " + next);
    service = data.start();
    assertThat(list("images")).hasSize(3);

    sql("update data_format set needs = " + next);
    assertRefused(next);
  }

  private void assertRefused(int needed) {
    assertThatThrownBy(data::start)
        .isInstanceOf(StartupException.class)
        .hasMessageContaining("a later release has changed its format")
        .hasMessageContaining("needs migration " + needed);
  }

  private void assertUsage(long images, long bytes) {
    JsonObject usage = get("/v1/spaces/default").getJsonObject("usage");
    assertThat(usage.getLong("images")).isEqualTo(images);
    assertThat(usage.getLong("bytes")).isEqualTo(bytes);
  }

  private long releasedBytes() {
    return data.records().stream().mapToLong(record -> record.getLong("size")).sum();
  }

  /** With no JSON, the body is an image. */
  private Reply send(String method, String path, String json) {
    String type = json == null ? "image/png" : "application/json";
    byte[] body = json == null ? PNG : json.getBytes(UTF_8);
    return service.send(method, path, body, AUTHORIZATION, BEARER, "Content-Type", type);
  }

  private JsonObject get(String path) {
    return service.get(path, AUTHORIZATION, BEARER).expect(200).json();
  }

  private List<JsonObject> list(String name) {
    return get("/v1/" + name).getJsonArray(name).stream().map(JsonObject.class::cast).toList();
  }

  private List<Row> sql(String statement) {
    return TestPostgres.query(data.databaseUrl(), statement);
  }
}
