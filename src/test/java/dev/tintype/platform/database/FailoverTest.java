package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.HoldingRelay;
import dev.tintype.Noise;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.base.problem.Problem;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FailoverTest {
  private static final Duration HEALING = Duration.ofSeconds(15);
  private static final String LISTENERS =
      "select pid from pg_stat_activity where datname = current_database()"
          + " and query like 'select ''tintype heartbeat%'";

  private final String url = TestPostgres.newDatabase();
  private final PgConnectOptions server = PgConnectOptions.fromUri(url);
  private final HoldingRelay relay = new HoldingRelay(server.getHost(), server.getPort());
  private final PgConnectOptions relayed =
      new PgConnectOptions(server).setHost("127.0.0.1").setPort(relay.port());
  private final Database database =
      new Database(TestPostgres.VERTX, relayed, 2, new SimpleMeterRegistry());

  @AfterEach
  void stop() {
    database.close();
    relay.close();
  }

  @Test
  void idleConnections_goingSilent_areReplacedWithNoRequestFailing() {
    try (TestService service = start(relayed)) {
      assertStores(service);
      int listener = TestPostgres.query(url, LISTENERS).getFirst().getInteger(0);
      relay.holdOpen();
      assertThat(relay.waiting()).isGreaterThanOrEqualTo(3);

      heals(() -> assertThat(relay.waiting()).isZero());
      assertStores(service);
      service.management("/readyz").expect(200);
      assertThat(TestPostgres.query(url, LISTENERS + " and pid <> " + listener)).hasSize(1);
    }
  }

  @Test
  void handshakes_goingSilent_areClosedAndReplaced() {
    relay.holdNew(true);
    List<Future<Void>> stuck =
        List.of(database.check(), database.check(), database.withSession(_ -> database.check()));
    await().until(() -> relay.waiting() == 3);
    relay.holdNew(false);

    heals(
        () -> {
          database.check().await();
          assertThat(relay.waiting()).isZero();
        });
    assertThat(stuck).allMatch(Future::failed);
  }

  @Test
  void transactions_goingSilent_freeThePoolAndTheirLocks() {
    String lock = "select pg_advisory_xact_lock(1)";
    for (int i = 0; i < 2; i++) {
      database.transaction(
          sql ->
              sql.query(lock)
                  .execute()
                  .compose(_ -> TestPostgres.VERTX.timer(3000))
                  .compose(_ -> sql.preparedQuery("select 1").execute()));
    }
    String locks =
        "select from pg_locks join pg_database d on d.oid = database"
            + " where locktype = 'advisory' and datname = current_database()";
    await().until(() -> TestPostgres.query(url, locks).size() == 2);
    relay.holdOpen();

    heals(() -> database.transaction(sql -> sql.query(lock).execute()).await());
  }

  @Test
  void slowQuery_isCancelledWhileOtherWorkGoesOn() {
    Future<?> healthy = database.transaction(sql -> sql.query("select pg_sleep(7)").execute());
    assertThatThrownBy(() -> database.query("select pg_sleep(60)", Tuple.tuple()).await())
        .isInstanceOf(Problem.class);
    healthy.await();
    database.check().await();
    String running =
        "select from pg_stat_activity where state = 'active' and query = 'select pg_sleep(60)'";
    assertThat(TestPostgres.query(url, running)).isEmpty();
  }

  @Test
  void demotion_failsReadinessUntilNewConnectionsReachAWritableServer() throws IOException {
    try (EmbeddedPostgres own = EmbeddedPostgres.start(TestPostgres.newHome());
        TestService service = start(own.connectOptions())) {
      assertStores(service);
      PgConnectOptions direct = own.connectOptions();
      TestPostgres.query(direct, "alter system set default_transaction_read_only = on");
      TestPostgres.query(direct, "select pg_reload_conf()");
      heals(() -> service.management("/readyz").expect(503));
      service.post("/v1/images", Noise.png(8, 8)).expectProblem(503, "dependency_unavailable");

      // A role's setting reaches new connections alone, as a successor would.
      String promote =
          "begin read write; alter role current_user set default_transaction_read_only = off;"
              + " commit";
      TestPostgres.query(direct, promote);
      heals(
          () -> {
            service.management("/readyz").expect(200);
            assertStores(service);
            assertThat(TestPostgres.query(direct, LISTENERS)).hasSize(1);
          });
    }
  }

  private static TestService start(PgConnectOptions at) {
    return TestService.start(
        "TINTYPE_STORAGE=postgres", "TINTYPE_DATABASE_URL=" + TestPostgres.url(at));
  }

  private static void assertStores(TestService service) {
    byte[] png = Noise.png(8, 8);
    assertThat(service.get(service.upload(png) + "/original").expect(200).bytes()).isEqualTo(png);
  }

  private static void heals(ThrowingRunnable check) {
    await().atMost(HEALING).ignoreExceptions().untilAsserted(check);
  }
}
