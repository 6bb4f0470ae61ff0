package dev.tintype;

import static org.awaitility.Awaitility.await;

import com.sun.security.auth.module.UnixSystem;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real PgBouncer on loopback, in front of one database. */
public final class TestPgBouncer implements AutoCloseable {
  // Otherwise stock. Taking turns makes each transaction likely to meet another session than the
  // last.
  private static final String SETTINGS =
      """
      [databases]
      %s = host=%s port=%s
      [pgbouncer]
      listen_addr = 127.0.0.1
      listen_port = %s
      unix_socket_dir =
      auth_type = scram-sha-256
      auth_file = %s
      pool_mode = %s
      server_round_robin = 1
      %s
      """;

  private final Process process;
  private final String url;

  public TestPgBouncer(String database, String mode) throws IOException {
    PgConnectOptions server = PgConnectOptions.fromUri(database);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path folder = TestFolders.create();
    Path log = folder.resolve("log");
    Path users =
        Files.writeString(
            folder.resolve("users"),
            "\"%s\" \"%s\"\n".formatted(server.getUser(), server.getPassword()));
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            SETTINGS.formatted(
                server.getDatabase(),
                server.getHost(),
                server.getPort(),
                port,
                users,
                mode,
                new UnixSystem().getUid() == 0 ? "user = nobody" : ""));
    process =
        new ProcessBuilder(TestServers.program("pgbouncer"), settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await().until(() -> !process.isAlive() || Files.readString(log).contains("process up"));
    if (!process.isAlive()) {
      throw new IOException(Files.readString(log));
    }
    url = TestPostgres.url(server.setHost("127.0.0.1").setPort(port));
  }

  public String url() {
    return url;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
