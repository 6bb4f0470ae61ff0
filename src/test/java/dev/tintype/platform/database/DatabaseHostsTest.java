package dev.tintype.platform.database;

import static dev.tintype.platform.database.Connecting.ask;
import static dev.tintype.platform.database.Connecting.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Commands;
import dev.tintype.HoldingRelay;
import dev.tintype.Noise;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import io.vertx.core.Future;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.SocketAddress;
import io.vertx.pgclient.PgConnectOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which server a URL reaches, and what its session is like. */
class DatabaseHostsTest {
  private static final String PORT = "select inet_server_port()";

  private final String url = TestPostgres.newDatabase();
  private final PgConnectOptions server = PgConnectOptions.fromUri(url);

  private static String on(PgConnectOptions login, String hosts) {
    return "postgresql://%s:%s@%s/%s"
        .formatted(login.getUser(), login.getPassword(), hosts, login.getDatabase());
  }

  @Test
  void severalHosts_findThePrimary_andFollowAPromotion() throws Exception {
    Path first = TestPostgres.newHome();
    EmbeddedPostgres.start(first).close();
    Path second = TestFolders.create().resolve("copy");
    Commands.run("cp", "-a", first.toString(), second.toString());
    Files.createFile(second.resolve("cluster/standby.signal"));
    EmbeddedPostgres primary = EmbeddedPostgres.start(first);
    try (primary;
        EmbeddedPostgres standby = EmbeddedPostgres.start(second)) {
      PgConnectOptions old = primary.connectOptions();
      PgConnectOptions next = standby.connectOptions();
      TestPostgres.query(next, "alter system set primary_conninfo='" + TestPostgres.url(old) + "'");
      TestPostgres.query(next, "select pg_reload_conf()");
      String both = on(old, "127.0.0.1:" + next.getPort() + ",127.0.0.1:" + old.getPort());
      for (String wanted : new String[] {"any", "read-write", "primary"}) {
        assertThat(ask(both + "?target_session_attrs=" + wanted, PORT))
            .isEqualTo("" + old.getPort());
      }
      assertRefused(TestPostgres.url(next) + "?target_session_attrs=primary", "is a standby");

      try (TestService service =
          TestService.start("TINTYPE_DATABASE_URL=" + both + "?target_session_attrs=read-write")) {
        String image = service.upload(Noise.png(8, 8));
        await()
            .ignoreExceptions()
            .until(() -> TestPostgres.query(next, "table images").size() == 1);
        primary.close();
        assertThat(ask(both, PORT)).isEqualTo("" + next.getPort());
        assertRefused(both + "?target_session_attrs=read-write", "is read-only", "refused");

        TestPostgres.query(next, "select pg_promote(false)");
        String listeners = "select from pg_stat_activity where query like 'select ''tintype hea%'";
        await()
            .atMost(Duration.ofSeconds(20))
            .untilAsserted(
                () -> {
                  service.post("/v1/images", Noise.png(9, 9)).expect(201);
                  assertThat(TestPostgres.query(next, listeners)).hasSize(1);
                });
        service.get(image + "/render?w=4").expect(200);
      }
    }
  }

  @Test
  void startDuringAFailover_waitsForWrites() {
    String alter = "alter database " + server.getDatabase();
    String other = TestPostgres.newDatabase();
    TestPostgres.query(other, alter + " set default_transaction_read_only = on");
    CompletableFuture<TestService> starting =
        CompletableFuture.supplyAsync(() -> TestService.start("TINTYPE_DATABASE_URL=" + url));
    String refusals =
        "select from pg_stat_database where xact_rollback > 1 and datname = '%s'"
            .formatted(server.getDatabase());
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> starting.isDone() || !TestPostgres.query(other, refusals).isEmpty());
    TestPostgres.query(other, alter + " reset default_transaction_read_only");

    try (TestService service = starting.join()) {
      service.upload(Noise.png(8, 8));
    }
  }

  @Test
  void connectTimeout_leavesASilentHost_andClosesItsSocket() {
    try (HoldingRelay silent = new HoldingRelay(server.getHost(), server.getPort())) {
      silent.holdNew(true);
      String dead = "127.0.0.1:" + silent.port();
      assertRefused(on(server, dead) + "?connect_timeout=1", dead + ": no answer within 1 s");
      String both = on(server, dead + "," + server.getHost() + ":" + server.getPort());
      try (TestService service =
          TestService.start("TINTYPE_DATABASE_URL=" + both + "?connect_timeout=3")) {
        service.upload(Noise.png(8, 8));
        await().until(() -> silent.waiting() == 0);
      }
    }
  }

  @Test
  void unixSocket_isNamedByItsFolder(@TempDir Path folder) {
    NetClient client = TestPostgres.VERTX.createNetClient();
    NetServer proxy =
        TestPostgres.VERTX
            .createNetServer()
            .connectHandler(
                near -> {
                  near.pause();
                  client
                      .connect(server.getPort(), server.getHost())
                      .onSuccess(far -> Future.join(near.pipeTo(far), far.pipeTo(near)));
                });
    proxy.listen(SocketAddress.domainSocketAddress(folder + "/.s.PGSQL.5432")).await();
    String socket = on(server, "") + "?host=" + folder;
    try (TestService service = TestService.start("TINTYPE_DATABASE_URL=" + socket)) {
      service.upload(Noise.png(8, 8));
      assertRefused(socket + "&channel_binding=require", "without channel binding");
    } finally {
      proxy.close().eventually(client::close).await();
    }
  }

  @Test
  void optionsAndSchema_reachTheSession() {
    String tuned =
        url
            + "?options=-c%20work_mem%3D5MB&schema=My%20Images&application_name=a+b"
            + "&keepalives_idle=30&keepalives_interval=5&keepalives_count=3";
    assertThat(ask(tuned, "show work_mem")).isEqualTo("5MB");
    assertThat(ask(tuned, "show application_name")).isEqualTo("a+b");
    TestPostgres.query(url, "create schema \"My Images\"");
    try (TestService service = TestService.start("TINTYPE_DATABASE_URL=" + tuned)) {
      String image = service.upload(Noise.png(8, 8));
      assertThat(TestPostgres.query(url, "table \"My Images\".images")).hasSize(1);
      service.delete(image).expect(204);
    }
  }
}
