package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.TestPgBouncer;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolerTest {
  private static final Duration PROMISE = Duration.ofSeconds(1);

  private final String database = TestPostgres.newDatabase();

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void replicas_behindPgBouncer_shareImagesAndHearDeletions(String mode) throws Exception {
    // In session mode, a stock pool of 20 must hold all the connections of both replicas.
    int poolSize = mode.equals("session") ? 2 : 10;
    try (TestPgBouncer pooler = new TestPgBouncer(database, mode);
        TestService one = start(pooler.url(), poolSize);
        TestService other = start(pooler.url(), poolSize)) {
      byte[] photo = TestImages.jpeg(TestImages.quadrants(1600, 1200));
      String image = one.upload(photo);
      await()
          .until(
              () ->
                  !TestPostgres.query(database, "select from derived where writing_until < now()")
                      .isEmpty());

      assertThat(other.get(image + "/original").expect(200).bytes()).isEqualTo(photo);
      TestImages.assertQuadrants(other.get(image + "/render?w=100").image(), 24);
      assertThat(other.metric("tintype_tier_hits_total{kind=\"copy\",tier=\"shared\"}")).isOne();
      other.post("/v1/captchas", "{}").expect(201);
      other.get("/v1/images?limit=1").expect(200);
      other.management("/readyz").expect(200);

      one.delete(image).expect(204);
      Thread.sleep(PROMISE);
      other.get(image + "/render?w=100").expectProblem(404, "not_found");
      await().until(() -> other.metric("tintype_copies_bytes") == 0);
      assertThat(TestPostgres.query(database, "select from derived_objects")).isEmpty();
    }
  }

  @Test
  void deletions_byPlainSqlAndCommittedOutOfOrder_areHeardAndThenSwept() throws Exception {
    try (TestPgBouncer pooler = new TestPgBouncer(database, "transaction");
        TestService service = start(pooler.url(), 10)) {
      String early = service.upload(TestImages.png(TestImages.quadrants(40, 40)));
      // In another space, since the changes of one commit in turn.
      String space = TestSpace.create(service, "{}").name();
      String late =
          service.upload(TestImages.png(TestImages.quadrants(60, 60)), "Tintype-Space", space);
      service.get(early + "/render?w=20").expect(200);
      service.get(late + "/render?w=20").expect(200);
      PgConnection slow =
          PgConnection.connect(TestPostgres.VERTX, PgConnectOptions.fromUri(database)).await();

      slow.query("begin; delete from images where width = 40").execute().await();
      TestPostgres.query(database, "delete from images where width = 60");
      Thread.sleep(PROMISE);
      service.get(late + "/render?w=20").expect(404);
      service.get(early + "/render?w=20").expect(200);
      slow.query("commit").execute().eventually(slow::close).await();
      Thread.sleep(PROMISE);
      service.get(early + "/render?w=20").expect(404);

      String seen = "select from image_deletions where seen_at is not null";
      await().until(() -> TestPostgres.query(database, seen).size() == 2);
      TestPostgres.query(database, "update image_deletions set seen_at = now() - interval '1h'");
      await().until(() -> TestPostgres.query(database, "table image_deletions").isEmpty());
    }
  }

  @Test
  void statements_areKeptOnlyOnADirectConnection() throws IOException {
    try (TestPgBouncer pooler = new TestPgBouncer(database, "transaction")) {
      assertThat(keptStatements(database)).isOne();
      assertThat(keptStatements(pooler.url())).isZero();
      assertThat(keptStatements(database + "?pgbouncer=true")).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction"})
  void migrations_startedTogetherBehindPgBouncer_applyOnce(String mode) throws IOException {
    try (TestPgBouncer pooler = new TestPgBouncer(database, mode)) {
      Stream.generate(
              () ->
                  CompletableFuture.runAsync(
                      () -> DatabaseTest.migrate(pooler.url()), Thread::startVirtualThread))
          .limit(4)
          .toList()
          .forEach(CompletableFuture::join);
      assertThat(TestPostgres.query(database, "select from schema_migrations where version = 1"))
          .hasSize(1);
      assertThat(Connecting.ask(pooler.url() + "?schema=public", "select 1")).isEqualTo("1");
      Connecting.assertRefused(pooler.url() + "?options=-c%20work_mem%3D5MB", "ALTER ROLE");
    }
  }

  @Test
  void cancellation_passesThroughPgBouncer() throws IOException {
    try (TestPgBouncer pooler = new TestPgBouncer(database, "transaction")) {
      Database pool =
          new Database(
              TestPostgres.VERTX, DatabaseUrl.parse(pooler.url()), 1, new SimpleMeterRegistry());
      Future<Void> slow =
          pool.withSession(
              sql -> {
                TestPostgres.VERTX.setTimer(300, _ -> sql.cancelRequest());
                return sql.query("select pg_sleep(20)").execute().mapEmpty();
              });
      assertThatThrownBy(slow::await).hasMessageContaining("57014");
      pool.close().await();
    }
  }

  private static int keptStatements(String url) {
    Database pool =
        new Database(TestPostgres.VERTX, DatabaseUrl.parse(url), 1, new SimpleMeterRegistry());
    try {
      return pool.query("select name from pg_prepared_statements", Tuple.tuple()).await().size();
    } finally {
      pool.close().await();
    }
  }

  private static TestService start(String url, int poolSize) {
    return TestService.start(
        "TINTYPE_STORAGE=postgres",
        "TINTYPE_DATABASE_URL=" + url,
        "TINTYPE_SWEEP_INTERVAL=1s",
        "TINTYPE_DATABASE_POOL_SIZE=" + poolSize);
  }
}
