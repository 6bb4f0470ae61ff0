package dev.tintype.app;

import dev.tintype.app.cli.TransferReport;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.transfer.LibraryTransfer;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.database.DatabaseSettings;
import dev.tintype.platform.database.Migrations;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.storage.Backend;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.storage.S3Settings;
import dev.tintype.platform.storage.StorageSettings;
import dev.tintype.platform.telemetry.LogSettings;
import dev.tintype.platform.telemetry.Logs;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.transport.Transport;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tintype copy-storage} */
@Command(
    name = "copy-storage",
    description = {
      "Copies the originals from one storage to another, and checks their hashes.",
      "It takes the service's settings. Run it again to go on, or to catch up."
    })
public final class CopyStorageCommand implements Callable<Integer> {
  private static final String SOURCE_PREFIX = "FROM_";
  private static final int CONNECTIONS = 4;

  private final Environment env;

  @Option(
      names = "--from",
      paramLabel = "STORAGE",
      description = "file, postgres or s3://bucket/prefix. The default is TINTYPE_STORAGE.")
  private @Nullable String from;

  @Option(names = "--to", required = true, paramLabel = "STORAGE", description = "The same.")
  private String to = "";

  @Option(names = "--verify", description = "Hashes again what earlier runs have checked.")
  private boolean verify;

  public CopyStorageCommand(Environment env) {
    this.env = env;
  }

  @Override
  public Integer call() {
    Logs.start(LogSettings.read(env));
    StorageSettings storage = StorageSettings.read(env);
    DatabaseSettings database = DatabaseSettings.read(env);
    database.warnings().forEach(LoggerFactory.getLogger(CopyStorageCommand.class)::warn);
    Backend source =
        from == null
            ? Backend.read(sourceVariables())
            : Backend.parse(sourceVariables(), "--from", from);
    Backend destination = Backend.parse(env, "--to", to);
    if (name(source, storage).equals(name(destination, storage))) {
      throw StartupException.setting("--to", "that is the source too; name another with --from");
    }
    // A new, empty database would pass for a library that needs no copying.
    if (database.external() == null && !Files.isDirectory(Resources.embeddedHome(storage))) {
      throw new StartupException(
          "there is no database in "
              + storage.dataDir()
              + ". Set TINTYPE_DATABASE_URL or TINTYPE_DATA_DIR as for the service.");
    }
    TransferReport report = new TransferReport();
    try (Resources resources = new Resources()) {
      LibraryTransfer transfer = open(resources, database, storage, source, destination);
      transfer.copyAll(verify, report::add);
      return report.finish(transfer.removeDeleted());
    } catch (Problem | IOException e) {
      return report.stopped(
          e instanceof Problem ? LibraryTransfer.explain(e) : "cannot write: " + e);
    } finally {
      Logs.stop();
    }
  }

  /** Two servers' variables are never mixed, or one would get the other's session token. */
  private Environment sourceVariables() {
    boolean ownServer = !env.namesStartingWith(SOURCE_PREFIX + "AWS_").isEmpty();
    return env.preferring(SOURCE_PREFIX, name -> ownServer && name.matches("AWS_.*|TINTYPE_S3_.*"));
  }

  private static LibraryTransfer open(
      Resources resources,
      DatabaseSettings settings,
      StorageSettings storage,
      Backend source,
      Backend destination)
      throws IOException {
    PgConnectOptions postgres = resources.findPostgres(settings, storage);
    Vertx vertx = resources.startVertx(1, Transport.NIO);
    Database database = new Database(vertx, postgres, CONNECTIONS, new CompositeMeterRegistry());
    Migrations.run(vertx, database);
    Disk disk = new Disk(vertx);
    Scratch scratch = new Scratch(disk, storage.tmpDir(), storage.grace());
    BlobStore from = resources.openBlobStore(source, storage, vertx, postgres, disk, scratch);
    BlobStore to = resources.openBlobStore(destination, storage, vertx, postgres, disk, scratch);
    Future.all(from.check(), to.check(), scratch.sweep(), to.sweep()).await();
    return new LibraryTransfer(
        vertx,
        database,
        disk,
        from,
        new LibraryTransfer.Destination(name(destination, storage), to));
  }

  private static String name(Backend backend, StorageSettings storage) {
    return switch (backend) {
      case Backend.Folder _ -> "file " + storage.dataDir();
      case Backend.Postgres _ -> "postgres";
      case S3Settings s3 ->
          "s3://"
              + s3.bucket()
              + "/"
              + s3.prefix()
              + (s3.endpoint() == null ? "" : " at " + s3.endpoint());
    };
  }
}
