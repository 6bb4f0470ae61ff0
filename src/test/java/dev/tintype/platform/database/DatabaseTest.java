package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.Commands;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.base.settings.StartupException;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DatabaseTest {
  @Test
  void migrations_startedTogether_applyOnce() {
    String url = TestPostgres.newDatabase();
    List<CompletableFuture<Void>> starts =
        Stream.generate(
                () -> CompletableFuture.runAsync(() -> migrate(url), Thread::startVirtualThread))
            .limit(6)
            .toList();
    starts.forEach(CompletableFuture::join);
    assertThat(TestPostgres.query(url, "select from schema_migrations where version = 1"))
        .hasSize(1);
  }

  @Test
  void external_withScramAndTls_followsSslmode() throws Exception {
    Path home = TestPostgres.newHome();
    try (EmbeddedPostgres server = EmbeddedPostgres.start(home)) {
      Path certificate = requireTls(server, home);
      String url = TestPostgres.url(server.connectOptions());
      String byName = url.replace("127.0.0.1", "localhost");
      String root = "&sslrootcert=" + certificate;

      await()
          .ignoreExceptions()
          .untilAsserted(() -> assertRefused(url + "?sslmode=disable", "pg_hba"));
      migrate(url);
      migrate(url + "?sslmode=require");
      migrate(url + "?sslmode=verify-ca" + root);
      migrate(byName + "?sslmode=verify-full" + root);
      assertRefused(url + "?sslmode=verify-full" + root, "SSL");
      assertRefused(byName + "?sslmode=verify-full", "SSL");
      assertRefused(url + "?sslmode=require&password=wrong", "password authentication failed");

      assertUntrusted(byName + "?sslrootcert=system");
      assertUntrusted(byName + "?sslrootcert=system&sslmode=verify-full");
      withSystemRoot(
          certificate,
          () -> {
            migrate(byName + "?sslrootcert=system");
            assertUntrusted(url + "?sslrootcert=system");
          });
      for (String weak : List.of("disable", "allow", "prefer", "require", "verify-ca")) {
        assertRefused(byName + "?sslrootcert=system&sslmode=" + weak, "needs sslmode=verify-full");
      }
    }
  }

  private static void withSystemRoot(Path certificate, Runnable checks) throws Exception {
    KeyStore roots = KeyStore.getInstance("JKS");
    roots.load(null, null);
    Path file = TestFolders.create().resolve("roots");
    try (InputStream in = Files.newInputStream(certificate);
        OutputStream out = Files.newOutputStream(file)) {
      roots.setCertificateEntry(
          "root", CertificateFactory.getInstance("X.509").generateCertificate(in));
      roots.store(out, new char[0]);
    }
    String property = "javax.net.ssl.trustStore";
    String before = System.setProperty(property, file.toString());
    try {
      checks.run();
    } finally {
      System.getProperties().compute(property, (_, _) -> before);
    }
  }

  @Test
  void embedded_isDurableAndPrivate() throws IOException {
    Path home = TestFolders.create();
    try (EmbeddedPostgres server = EmbeddedPostgres.start(home)) {
      for (String setting : List.of("fsync", "synchronous_commit", "full_page_writes")) {
        assertThat(
                TestPostgres.query(server.connectOptions(), "show " + setting)
                    .getFirst()
                    .getString(0))
            .isEqualTo("on");
      }
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home)))
          .isEqualTo("rwx------");
      assertThatThrownBy(
              () -> TestPostgres.query(server.connectOptions().setPassword("x"), "select"))
          .hasMessageContaining("password authentication failed");
    }
  }

  private static Path requireTls(EmbeddedPostgres server, Path home) throws Exception {
    Path cluster = home.resolve("cluster");
    String openssl =
        "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost"
            + " -keyout DIR/server.key -out DIR/server.crt";
    Commands.run(
        Arrays.stream(openssl.split(" "))
            .map(a -> a.replace("DIR", cluster.toString()))
            .toArray(String[]::new));
    TestPostgres.query(server.connectOptions(), "alter system set ssl = on");
    Files.writeString(cluster.resolve("pg_hba.conf"), "hostssl all all all scram-sha-256\n");
    TestPostgres.query(server.connectOptions(), "select pg_reload_conf()");
    return cluster.resolve("server.crt");
  }

  private static void assertRefused(String url, String cause) {
    assertThatThrownBy(() -> migrate(url))
        .isInstanceOf(StartupException.class)
        .hasMessageContaining(cause);
  }

  /** Tries once, where a start would go on trying. */
  private static void assertUntrusted(String url) {
    Database database =
        new Database(TestPostgres.VERTX, DatabaseUrl.parse(url), 2, new SimpleMeterRegistry());
    try {
      assertThatThrownBy(() -> database.check().await()).cause().hasMessageContaining("SSL");
    } finally {
      database.close().await();
    }
  }

  static void migrate(String url) {
    Database database =
        new Database(TestPostgres.VERTX, DatabaseUrl.parse(url), 2, new SimpleMeterRegistry());
    try {
      Migrations.run(TestPostgres.VERTX, database);
    } finally {
      database.close().await();
    }
  }
}
