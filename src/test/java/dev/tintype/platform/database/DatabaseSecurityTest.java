package dev.tintype.platform.database;

import static dev.tintype.platform.database.Connecting.ask;
import static dev.tintype.platform.database.Connecting.assertRefused;
import static dev.tintype.platform.database.Impostor.message;
import static dev.tintype.platform.database.Impostor.request;
import static dev.tintype.platform.database.Impostor.send;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Commands;
import dev.tintype.Noise;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A URL's security parameters, against a real server with TLS and against impostors. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DatabaseSecurityTest {
  private static final String NEON = "sslmode=require&channel_binding=require";
  private static final String TLS_VERSION =
      "select version from pg_stat_ssl where pid = pg_backend_pid()";
  private static final String WELCOME =
      request(0, "") + message('S', "client_encoding\0UTF8\0") + message('Z', "I");

  private static final String CERTIFICATES =
      """
      set -e; cd "$1"
      ec='-newkey ec -pkeyopt ec_paramgen_curve:P-256'
      openssl req -x509 $ec -nodes -days 2 -subj /CN=authority -keyout ca.key -out ca.crt
      issue() {
        openssl req -x509 $3 -nodes -days 2 -subj /CN=$2 -CA ca.crt -CAkey ca.key \\
          -addext basicConstraints=CA:false -keyout $1.key -out $1.crt
      }
      issue server localhost "$ec"; issue other localhost "$ec"
      issue ec bycert "$ec"; issue rsa bycert '-newkey rsa:2048'
      for kind in ec rsa; do openssl pkey -in $kind.key -traditional -out $kind.old; done
      openssl pkcs8 -topk8 -in rsa.key -passout pass:hunter2 -out rsa.locked
      openssl pkcs8 -topk8 -in rsa.key -nocrypt -outform der -out rsa.der
      openssl pkey -in rsa.key -traditional -aes256 -passout pass:hunter2 -out rsa.oldlocked
      cat ec.key ec.crt > both.pem
      printf '[ca]\\ndefault_ca=it\\n[it]\\ndatabase=index\\ndefault_md=sha256\\n' > ca.cnf; : > index
      ca='openssl ca -config ca.cnf -cert ca.crt -keyfile ca.key'
      $ca -gencrl -crldays 2 -out none.crl; $ca -revoke server.crt; $ca -gencrl -crldays 2 -out server.crl
      """;

  private static final String ACCESS =
      """
      hostssl all bycert all cert
      host all bytrust all trust
      host all bymd5 all md5
      host all bypassword all password
      hostssl all onlytls all scram-sha-256
      hostnossl all onlyplain all scram-sha-256
      host all tintype,byscram all scram-sha-256
      """;

  private final Path files = TestFolders.create();
  private final EmbeddedPostgres server;
  private final int port;

  DatabaseSecurityTest() throws Exception {
    Commands.run("sh", "-c", CERTIFICATES, "sh", files.toString());
    Path home = TestPostgres.newHome();
    server = EmbeddedPostgres.start(home);
    port = server.connectOptions().getPort();
    Path cluster = home.resolve("cluster");
    for (String name : List.of("server.crt", "server.key", "ca.crt")) {
      Files.copy(files.resolve(name), cluster.resolve(name));
    }
    Files.writeString(cluster.resolve("pg_hba.conf"), ACCESS);
    StringBuilder users = new StringBuilder();
    for (String user : "bycert bytrust bypassword onlytls onlyplain byscram".split(" ", -1)) {
      users.append("create user ").append(user).append(" superuser password 'hunter2';");
    }
    for (String sql :
        List.of(
            users + "set password_encryption = md5; create user bymd5 password 'hunter2'",
            "alter system set ssl = on",
            "alter system set ssl_ca_file = 'ca.crt'",
            "select pg_reload_conf()")) {
      TestPostgres.query(server.connectOptions(), sql);
    }
    await().ignoreExceptions().until(() -> !ask(url("onlytls", ""), TLS_VERSION).isEmpty());
  }

  @AfterAll
  void stop() throws IOException {
    server.close();
  }

  private String url(String user, String query) {
    return url(user, port, query);
  }

  private String url(String user, int at, String query) {
    return "postgresql://%s:hunter2@localhost:%s/postgres?%s"
        .formatted(user, at, query.replace("DIR", files.toString()));
  }

  private Impostor impostor(Impostor.Script script) throws IOException {
    return new Impostor(files.resolve("other.crt"), files.resolve("other.key"), script);
  }

  private static void assertUser(String url, String user) {
    assertThat(ask(url, "select current_user")).isEqualTo(user);
  }

  @Test
  void neonsUrl_servesImages() {
    try (TestService service =
        TestService.start(
            "TINTYPE_STORAGE=postgres", "TINTYPE_DATABASE_URL=" + url("byscram", NEON))) {
      byte[] png = Noise.png(300, 300);
      assertThat(service.get(service.upload(png) + "/original").bytes()).isEqualTo(png);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bytrust", "bymd5", "bypassword"})
  void channelBinding_refusesWeakerLogins(String user) {
    assertUser(url(user, "sslmode=require"), user);
    assertRefused(url(user, NEON), "without channel binding", "sslmode=verify-full");
  }

  @Test
  void channelBinding_neverFallsBackToPlainText() {
    assertRefused(url("onlyplain", "channel_binding=require"), "pg_hba");
    assertThat(ask(url("byscram", "sslmode=allow&channel_binding=require"), TLS_VERSION))
        .isEqualTo("TLSv1.3");
    assertRefused(TestPostgres.newDatabase() + "?channel_binding=require", "does not offer SSL");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void channelBinding_findsARelayOut(boolean encryptedOnwards) throws IOException {
    try (Impostor relay = impostor(Impostor.relayTo(port, encryptedOnwards))) {
      assertRefused(
          url("byscram", relay.port(), NEON),
          encryptedOnwards ? "channel binding check failed" : "without channel binding");
      assertUser(
          url("byscram", relay.port(), "sslmode=require&channel_binding=disable"), "byscram");
    }
  }

  @Test
  void impostorAskingForThePassword_getsItOnlyIfTheUrlAllows() throws IOException {
    try (Impostor asker =
        impostor(
            (self, client) -> {
              self.receive(client, false);
              send(client, request(3, ""));
              self.receive(client, true);
            })) {
      assertRefused(url("byscram", asker.port(), NEON), "login method is password");
      assertRefused(url("byscram", asker.port(), "require_auth=!password"), "require_auth");
      // Connections are served in turn, so this one's end shows that those have been read out.
      assertRefused(url("control", asker.port(), "sslmode=require"), "localhost");
      assertThat(asker.heard())
          .containsOnlyOnce("hunter2")
          .containsSubsequence("control", "hunter2");
    }
  }

  @Test
  void impostorWithoutProof_isRefusedAtEachStep() throws IOException {
    String forged = request(12, "v=" + "A".repeat(43) + "=");
    for (String ending : List.of(WELCOME, forged + WELCOME, request(3, ""), message('Z', "I"))) {
      try (Impostor bluffer =
          impostor(
              (self, client) -> {
                self.receive(client, false);
                send(client, request(10, "SCRAM-SHA-256-PLUS\0SCRAM-SHA-256\0\0"));
                String first = self.receive(client, true);
                String nonce = first.substring(first.indexOf(",r=") + 1);
                send(client, request(11, nonce + "more,s=c2FsdA==,i=4096"));
                self.receive(client, true);
                send(client, ending);
                self.receive(client, true);
              })) {
        assertRefused(url("byscram", bluffer.port(), NEON), "login");
        assertThat(bluffer.heard())
            .contains("p=tls-server-end-point")
            .doesNotContain("hunter2", "select");
      }
    }
  }

  @Test
  void requireAuth_allowsOnlyWhatItLists() {
    assertUser(url("byscram", "require_auth=scram-sha-256"), "byscram");
    assertUser(url("bymd5", "require_auth=gss,md5"), "bymd5");
    assertUser(url("bytrust", "require_auth=!password,!md5"), "bytrust");
    assertRefused(url("bytrust", "require_auth=!none"), "method is none");
    assertRefused(url("bymd5", "require_auth=scram-sha-256"), "method is md5");
    assertRefused(url("byscram", "require_auth=none"), "method is scram-sha-256");
  }

  @Test
  void sslmodeAndVersions_chooseTheTransport() {
    assertThat(ask(url("byscram", "sslmode=disable"), TLS_VERSION)).isEqualTo("null");
    assertThat(ask(url("byscram", "sslmode=allow"), TLS_VERSION)).isEqualTo("null");
    assertThat(ask(url("onlytls", "sslmode=allow"), TLS_VERSION)).isEqualTo("TLSv1.3");
    assertThat(ask(url("byscram", ""), TLS_VERSION)).isEqualTo("TLSv1.3");
    assertThat(ask(url("onlyplain", ""), TLS_VERSION)).isEqualTo("null");
    assertRefused(url("onlyplain", "sslmode=require"), "pg_hba");
    assertThat(ask(url("byscram", "ssl_max_protocol_version=TLSv1.2"), TLS_VERSION))
        .isEqualTo("TLSv1.2");
    assertUser(url("byscram", NEON + "&sslnegotiation=direct"), "byscram");
    assertRefused(url("byscram", "sslmode=require&sslrootcert=DIR/other.crt"), "SSL failed");
  }

  @Test
  void hostaddr_isConnectedTo_andHostIsVerified() {
    String verified = "sslmode=verify-full&sslrootcert=DIR/ca.crt&hostaddr=127.0.0.1";
    assertUser(url("byscram", verified), "byscram");
    assertRefused(url("byscram", verified + "&host=db.invalid"), "SSL failed");
  }

  @Test
  void sslsni_decidesWhetherTheNameIsSent() throws IOException {
    try (Impostor relay = impostor(Impostor.relayTo(port, false))) {
      assertUser(url("bytrust", relay.port(), "host=a.invalid&hostaddr=127.0.0.1"), "bytrust");
      assertUser(
          url("bytrust", relay.port(), "host=b.invalid&hostaddr=127.0.0.1&sslsni=0"), "bytrust");
      assertThat(relay.serverNames()).containsExactly("a.invalid");
    }
  }

  @Test
  void sslcrl_refusesARevokedServer() {
    String verified = "sslmode=verify-ca&sslrootcert=DIR/ca.crt&sslcrl=DIR/";
    assertUser(url("byscram", verified + "none.crl"), "byscram");
    assertRefused(url("byscram", verified + "server.crl"), "revoked");
    assertRefused(url("byscram", verified + "ca.key"), "holds no revocation list");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ec.crt&sslkey=DIR/ec.key",
        "ec.crt&sslkey=DIR/ec.old",
        "rsa.crt&sslkey=DIR/rsa.key&sslcertmode=require",
        "rsa.crt&sslkey=DIR/rsa.old&require_auth=none",
        "rsa.crt&sslkey=DIR/rsa.der",
        "rsa.crt&sslkey=DIR/rsa.locked&sslpassword=hunter2",
        "both.pem"
      })
  void clientCertificate_logsIn(String rest) {
    assertUser(url("bycert", "sslmode=require&sslcert=DIR/" + rest), "bycert");
  }

  @Test
  void clientCertificate_faultsAreExplained() throws IOException {
    String rsa = "sslmode=require&sslcert=DIR/rsa.crt&sslkey=DIR/";
    assertRefused(url("bycert", "sslmode=require"), "valid client certificate");
    assertRefused(url("bycert", rsa + "rsa.key&sslcertmode=disable"), "valid client certificate");
    assertRefused(url("bycert", rsa + "rsa.locked"), "give sslpassword");
    assertRefused(url("bycert", rsa + "rsa.locked&sslpassword=x"), "does not open");
    assertRefused(url("bycert", rsa + "rsa.oldlocked&sslpassword=hunter2"), "openssl pkcs8");
    assertRefused(url("bycert", rsa + "missing"), "cannot read sslkey");
    assertRefused(url("bycert", "sslcert=DIR/ec.crt&sslkey=DIR/other.key"), "not the private key");
    assertRefused(url("bycert", "sslcert=DIR/ca.crt"), "goes in sslrootcert");
    try (Impostor relay = impostor(Impostor.relayTo(port, false))) {
      assertRefused(
          url("bytrust", relay.port(), rsa + "rsa.key&sslcertmode=require"), "did not ask");
    }
  }

  @Test
  void renewedCertificate_isUsedWithoutARestart() throws IOException {
    Path turning = Files.copy(files.resolve("both.pem"), files.resolve("turning.pem"));
    DatabaseTarget target = DatabaseUrl.parse(url("bycert", "sslcert=" + turning));
    Database database = new Database(TestPostgres.VERTX, target, 1, new SimpleMeterRegistry());
    List<String> serials = new ArrayList<>();
    Runnable connect =
        () ->
            database
                .withSession(
                    sql ->
                        sql.query(TLS_VERSION.replace("version", "client_serial::text"))
                            .execute()
                            .map(rows -> serials.add(rows.iterator().next().getString(0)))
                            .mapEmpty())
                .await();
    connect.run();
    Files.copy(files.resolve("rsa.crt"), turning, REPLACE_EXISTING);
    connect.run();
    Files.writeString(
        turning, Files.readString(turning) + Files.readString(files.resolve("rsa.key")));
    connect.run();
    database.close().await();
    assertThat(serials.get(1)).isEqualTo(serials.get(0)).isNotEqualTo(serials.get(2));
  }
}
