package dev.tintype.api.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.ServiceProcess;
import dev.tintype.TestClient;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Deliveries. {@link UserUploadsTest} checks their signatures with the specification's library. */
class WebhooksTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(6, 4, TestImages.RED));
  private static final String[] ADMIN = TestSpace.bearer(TestSpace.ADMIN);

  @AutoClose
  private static final TestService SERVICE =
      TestService.start(TestSpace.SETTING, "TINTYPE_SWEEP_INTERVAL=3s");

  @AutoClose private final TestOrigin receiver = new TestOrigin();
  private final TestSpace space = TestSpace.create(SERVICE, "{}");
  private final String[] key = space.key();

  /** A later test's receiver may get the same port. */
  @AfterEach
  void deleteWebhooks() {
    SERVICE.sql("delete from webhooks");
  }

  @Test
  void webhook_getsTheEventsOfItsSpace_orOfAll() {
    List<JsonObject> own = collect("/own");
    List<JsonObject> all = collect("/all");
    String id = add(SERVICE, "/own", space.name());
    SERVICE
        .post("/v1/webhooks", JsonObject.of("url", receiver.url("/all")).encode(), ADMIN)
        .expect(201);

    SERVICE.upload(RED, ADMIN);
    SERVICE.delete(SERVICE.upload(RED, key), key).expect(204);

    await().until(() -> all.size() == 3 && state(id).getInteger("pending") == 0);
    assertThat(SERVICE.get("/v1/events", key).json().getJsonArray("events"))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(own);
    assertThat(state(id).getMap()).containsEntry("state", "ok").doesNotContainKey("secret");
    SERVICE.delete("/v1/webhooks/" + id, ADMIN).expect(204);
    SERVICE.delete("/v1/webhooks/" + id, ADMIN).expectProblem(404, "not_found");
  }

  @Test
  void create_unfitUrlOrSpace_isRefused() {
    for (String url :
        List.of(
            "",
            "/path",
            receiver.url("/").replace("http", "ftp"),
            receiver.url("/").replace("//", "//a:b@"))) {
      SERVICE.post("/v1/webhooks", JsonObject.of("url", url).encode(), ADMIN).expectInvalid("url");
    }
    SERVICE
        .post(
            "/v1/webhooks",
            JsonObject.of("url", receiver.url("/"), "space", "none").encode(),
            ADMIN)
        .expectProblem(404, "not_found");
  }

  @Test
  void failure_isRetriedWithGrowingWaits_andGivenUpAfterADay() {
    String id = add(SERVICE, "/down", space.name());
    String change = "update webhook_deliveries set %s where webhook = '" + id + "'";
    String age =
        "update events set created_at = now() - interval '%d hours' where space = '"
            + space.name()
            + "'";
    List<Long> times = new CopyOnWriteArrayList<>();
    receiver.on(
        "/down",
        exchange -> {
          times.add(System.nanoTime() / 1_000_000);
          if (times.size() == 3) {
            SERVICE.sql(change.formatted("attempts = 10"));
          }
          exchange.sendResponseHeaders(500, -1);
        });
    SERVICE.upload(RED, key);

    await().until(() -> secondsToWait(SERVICE, id) > 450);
    assertThat(secondsToWait(SERVICE, id)).isLessThan(640);
    assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(1000);
    assertThat(times.get(2) - times.get(1)).isGreaterThanOrEqualTo(2000);

    SERVICE.sql(age.formatted(23));
    SERVICE.sql(change.formatted("attempts = 2000, due_at = now()"));
    await().until(() -> secondsToWait(SERVICE, id) > 3500);
    assertThat(secondsToWait(SERVICE, id)).isLessThan(4500);
    await().until(() -> SERVICE.metric("tintype_webhook_oldest_seconds") > 23 * 3600);

    SERVICE.sql(age.formatted(25));
    SERVICE.sql(change.formatted("due_at = now()"));
    await()
        .until(() -> SERVICE.metric("tintype_webhook_attempts_total{outcome=\"abandoned\"") == 1);
    assertThat(state(id).getMap()).containsEntry("state", "failing").containsEntry("pending", 0);
    assertThat(ids("/down"))
        .hasSize(5)
        .containsOnly(SERVICE.get("/v1/events", key).json().getString("next"));
  }

  @Test
  void redirect_isAFailure_untilTheReceiverIsMended() {
    receiver.redirect("/moved", receiver.url("/elsewhere"));
    String id = add(SERVICE, "/moved", space.name());
    SERVICE.upload(RED, key);

    await().untilAsserted(() -> assertThat(state(id).getString("last_error")).contains("302"));
    List<JsonObject> events = collect("/moved");

    await().until(() -> state(id).getString("state").equals("ok"));
    assertThat(events).hasSize(1);
    assertThat(receiver.requests("/elsewhere")).isEmpty();
  }

  @Test
  void hangingReceiver_delaysNoUploadAndNoOtherReceiver() {
    receiver.on("/hangs", _ -> new CountDownLatch(1).await());
    List<JsonObject> events = collect("/well");
    String hanging = add(SERVICE, "/hangs", space.name());
    add(SERVICE, "/well", space.name());
    SERVICE.upload(RED, key);
    await().until(() -> !ids("/hangs").isEmpty());

    SERVICE.upload(RED, key);
    await().until(() -> events.size() == 2);

    // Its first attempt has not even run out of time.
    assertThat(state(hanging).getMap()).containsEntry("state", "ok").containsEntry("pending", 2);
  }

  @Test
  void manyFailingReceivers_doNotGoBeforeAHealthyOne() {
    // No attempt ends, so each delivery keeps the time of its lease.
    receiver.on("/hangs", _ -> new CountDownLatch(1).await());
    SERVICE.sql(
        """
        insert into webhooks (id, url, space, secret, failing_since)
        select n, '%s', '%s', 'whsec_AAAA', now() from generate_series(1, 130) n
        """
            .formatted(receiver.url("/hangs"), space.name()));
    String healthy = add(SERVICE, "/hangs", space.name());

    SERVICE.upload(RED, key);

    String leased =
        "select webhook from webhook_deliveries join webhooks on id = webhook where attempts > 0";
    await().until(() -> SERVICE.sql(leased).size() == 131);
    assertThat(
            SERVICE
                .sql(leased + " order by due_at, failing_since nulls first")
                .getFirst()
                .getString(0))
        .isEqualTo(healthy);
  }

  @Test
  void delivery_cutOffByAKill_isMadeAfterTheRestart() throws Exception {
    String[] settings = {
      TestSpace.SETTING,
      "TINTYPE_STORAGE=postgres",
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase()
    };
    receiver.on("/events", _ -> new CountDownLatch(1).await());
    String id;
    try (ServiceProcess killed = ServiceProcess.start(settings)) {
      id = add(killed, "/events", "default");
      killed.upload(RED, ADMIN);
      await().until(() -> !ids("/events").isEmpty());
      killed.process().destroyForcibly().waitFor();
    }
    List<JsonObject> events = collect("/events");

    try (TestService restarted = TestService.start(settings)) {
      // Skips what is left of the dead process's lease.
      assertThat(secondsToWait(restarted, id)).isLessThan(15);
      restarted.sql("update webhook_deliveries set due_at = now()");
      await().until(() -> !events.isEmpty());
    }
    assertThat(ids("/events"))
        .hasSizeGreaterThan(1)
        .containsOnly(events.getFirst().getString("id"));
  }

  private String add(TestClient service, String path, String spaceName) {
    String asked = JsonObject.of("url", receiver.url(path), "space", spaceName).encode();
    return service.post("/v1/webhooks", asked, ADMIN).expect(201).json().getString("id");
  }

  private List<JsonObject> collect(String path) {
    List<JsonObject> events = new CopyOnWriteArrayList<>();
    receiver.on(
        path,
        exchange -> {
          events.add(new JsonObject(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          exchange.sendResponseHeaders(204, -1);
        });
    return events;
  }

  private List<String> ids(String path) {
    return receiver.requests(path).stream()
        .map(exchange -> exchange.getRequestHeaders().getFirst("webhook-id"))
        .toList();
  }

  private static JsonObject state(String id) {
    return SERVICE.get("/v1/webhooks", ADMIN).json().getJsonArray("webhooks").stream()
        .map(JsonObject.class::cast)
        .filter(webhook -> webhook.getString("id").equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static double secondsToWait(TestService service, String id) {
    return service
        .sql(
            "select coalesce(extract(epoch from max(due_at) - now()), 0)::float8 from webhook_deliveries where webhook = '"
                + id
                + "'")
        .getFirst()
        .getDouble(0);
  }
}
