package dev.tintype.app;

import dev.tintype.platform.database.DatabaseSettings;
import dev.tintype.platform.database.EmbeddedPostgres;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.storage.Backend;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.storage.FileBlobStore;
import dev.tintype.platform.storage.PostgresBlobStore;
import dev.tintype.platform.storage.S3BlobStore;
import dev.tintype.platform.storage.S3Settings;
import dev.tintype.platform.storage.StorageSettings;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.transport.Transport;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens what the service and the commands on its data share, and closes it in reverse. */
final class Resources implements AutoCloseable {
  static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

  private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
  private Optional<Path> embedded = Optional.empty();

  <T extends AutoCloseable> T closeLater(T part) {
    toClose.push(part);
    return part;
  }

  PgConnectOptions findPostgres(DatabaseSettings database, StorageSettings storage) {
    PgConnectOptions external = database.external();
    if (external != null) {
      return external;
    }
    Path home = embeddedHome(storage);
    embedded = Optional.of(home);
    LOG.info("Starting the embedded PostgreSQL in {}", home);
    return closeLater(EmbeddedPostgres.start(home)).connectOptions();
  }

  static Path embeddedHome(StorageSettings storage) {
    return storage.dataDir().resolve("postgres");
  }

  Vertx startVertx(int loops, Transport transport) {
    VertxOptions options =
        new VertxOptions()
            .setEventLoopPoolSize(loops)
            // Otherwise Vert.x needs a writable folder of its own.
            .setFileSystemOptions(
                new FileSystemOptions()
                    .setClassPathResolvingEnabled(false)
                    .setFileCachingEnabled(false));
    Vertx vertx = Vertx.builder().with(options).withTransport(transport).build();
    closeLater(() -> vertx.close().await(CLOSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
    return vertx;
  }

  BlobStore openBlobStore(
      Backend backend,
      StorageSettings storage,
      Vertx vertx,
      PgConnectOptions postgres,
      Disk disk,
      Scratch scratch)
      throws IOException {
    return switch (backend) {
      case Backend.Folder _ ->
          new FileBlobStore(disk, storage.dataDir().resolve("blobs"), storage.grace());
      case Backend.Postgres _ ->
          new PostgresBlobStore(vertx, postgres, embedded, disk, scratch, storage.grace());
      case S3Settings s3 -> closeLater(new S3BlobStore(vertx, s3, postgres, disk, scratch));
    };
  }

  @Override
  public void close() {
    while (!toClose.isEmpty()) {
      try {
        toClose.pop().close();
      } catch (Exception e) {
        LOG.warn("A part did not stop cleanly", e);
      }
    }
  }
}
