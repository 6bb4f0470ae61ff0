package dev.tintype;

import dev.tintype.platform.database.EmbeddedPostgres;
import dev.tintype.platform.disk.Disk;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * One real PostgreSQL for a JVM's tests: a container where Docker answers, else the embedded one.
 */
public final class TestPostgres {
  public static final Vertx VERTX = Vertx.vertx();

  private static final Path HOME = TestFolders.create();
  private static final PgConnectOptions SERVER = start();
  private static final AtomicInteger DATABASES = new AtomicInteger();

  private TestPostgres() {}

  private static PgConnectOptions start() {
    if (DockerClientFactory.instance().isDockerAvailable()) {
      PostgreSQLContainer container = new PostgreSQLContainer("postgres:17-alpine");
      container.start();
      return new PgConnectOptions()
          .setHost(container.getHost())
          .setPort(container.getFirstMappedPort())
          .setUser(container.getUsername())
          .setPassword(container.getPassword())
          .setDatabase(container.getDatabaseName());
    }
    return EmbeddedPostgres.start(HOME).connectOptions();
  }

  /** A folder for a test's own embedded server. */
  public static Path newHome() throws IOException {
    Path home = TestFolders.create();
    copyPrograms(home);
    return home;
  }

  /** Saves an embedded server the seconds of unpacking, where this one has done that. */
  public static void copyPrograms(Path home) throws IOException {
    Files.createDirectories(home);
    for (Path folder : Disk.list(HOME)) {
      if (Files.exists(folder.resolve("bin/postgres"))) {
        try (Stream<Path> tree = Files.walk(folder)) {
          for (Path file : tree.toList()) {
            Files.copy(file, home.resolve(HOME.relativize(file)), LinkOption.NOFOLLOW_LINKS);
          }
        }
      }
    }
  }

  /** Creates an empty database and returns its URL. */
  public static String newDatabase() {
    String name = "test" + DATABASES.incrementAndGet();
    query(SERVER, "create database " + name);
    return url(new PgConnectOptions(SERVER).setDatabase(name));
  }

  public static String url(PgConnectOptions at) {
    return "postgresql://%s:%s@%s:%s/%s"
        .formatted(at.getUser(), at.getPassword(), at.getHost(), at.getPort(), at.getDatabase());
  }

  public static List<Row> query(String url, String sql) {
    return query(PgConnectOptions.fromUri(url), sql);
  }

  public static List<Row> query(PgConnectOptions server, String sql) {
    PgConnection connection = PgConnection.connect(VERTX, server).await();
    try {
      return connection.query(sql).execute().await().stream().toList();
    } finally {
      connection.close().await();
    }
  }
}
