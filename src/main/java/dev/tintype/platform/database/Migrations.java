package dev.tintype.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the schema up to date, all or nothing, while other instances wait their turn. */
public final class Migrations {
  /** Append only: a file's place in this list is its version. */
  private static final List<String> FILES =
      List.of(
          "001_images.sql",
          "002_captchas.sql",
          "003_uploads.sql",
          "004_blobs.sql",
          "005_idempotency_keys.sql",
          "006_s3_deletions.sql",
          "007_derived.sql",
          "008_image_deletions.sql",
          "009_remote_files.sql",
          "010_challenges.sql",
          "011_upload_concats.sql",
          "012_transfers.sql",
          "013_remote_purges.sql",
          "014_facts.sql",
          "015_spaces.sql");

  private static final Duration TIMEOUT = Duration.ofMinutes(10);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Logger LOG = LoggerFactory.getLogger(Migrations.class);

  // The lock comes first, because "create table if not exists" can itself collide.
  private static final String PREPARE =
      """
      set local client_min_messages = warning;
      set local tintype.checks_format = on;
      select pg_advisory_xact_lock(hashtextextended('tintype migrations', 0));
      create table if not exists schema_migrations (
        version integer primary key,
        name text not null,
        applied_at timestamptz not null default now()
      )
      """;

  private static final String FORMAT =
      """
      select greatest(needs, (select max(version) from schema_migrations where version > harmless_up_to))
      from data_format
      """;

  private Migrations() {}

  /** Blocks. Waits a little for a database that is still starting or failing over. */
  public static void run(Vertx vertx, Database database) {
    List<String> scripts = FILES.stream().map(Migrations::read).toList();
    long giveUp = System.nanoTime() + PATIENCE.toNanos();
    boolean woken = false;
    while (true) {
      try {
        database.transaction(TIMEOUT, TIMEOUT, connection -> apply(connection, scripts)).await();
        return;
      } catch (Problem | PgException e) {
        Throwable cause = e instanceof Problem && e.getCause() != null ? e.getCause() : e;
        if (cause instanceof TimeoutException) {
          Optional<Throwable> reason = whyNoConnection(database);
          if (reason.isEmpty() && !woken) {
            // A server that took long to wake gets the whole wait again.
            woken = true;
            giveUp = System.nanoTime() + PATIENCE.toNanos();
          }
          cause = reason.orElse(cause);
        }
        if (!mayPass(cause) || System.nanoTime() - giveUp > 0) {
          String reason = isReadOnly(cause) ? "no host takes writes" : cause.getMessage();
          throw new StartupException(
              DatabaseSettings.URL + ": cannot use the database: " + reason, cause);
        }
        vertx.timer(250).await();
      }
    }
  }

  /** The pool waits only as long as a request can, and the URL may allow a host far longer. */
  private static Optional<Throwable> whyNoConnection(Database database) {
    return database
        .withSession(_ -> Future.succeededFuture())
        .transform(opened -> Future.succeededFuture(Optional.ofNullable(opened.cause())))
        .await();
  }

  private static boolean mayPass(Throwable cause) {
    return switch (cause) {
      case ConnectFailure failure -> failure.mayPass();
      case PgException error ->
          ConnectFailure.STARTING.equals(error.getSqlState()) || isReadOnly(error);
      default -> true;
    };
  }

  /** As a standby is until a failover promotes it. */
  private static boolean isReadOnly(Throwable cause) {
    return cause instanceof PgException error && Database.READ_ONLY.equals(error.getSqlState());
  }

  private static Future<Void> apply(SqlConnection connection, List<String> scripts) {
    return connection
        .query(PREPARE)
        .execute()
        .compose(
            _ ->
                connection
                    .query("select coalesce(max(version), 0) from schema_migrations")
                    .execute())
        .map(rows -> rows.iterator().next().getInteger(0))
        .compose(
            current ->
                Async.each(
                    IntStream.range(current, scripts.size()).boxed().toList(),
                    index -> applyOne(connection, index, scripts.get(index))))
        .compose(_ -> connection.query(FORMAT).execute())
        .compose(rows -> checkFormat(rows.iterator().next().getInteger(0)));
  }

  private static Future<Void> checkFormat(int needed) {
    if (needed <= FILES.size()) {
      return Future.succeededFuture();
    }
    String reason =
        "a later release has changed its format. It needs migration %s, and this release has only %s"
            .formatted(needed, FILES.size());
    return Future.failedFuture(new PgException(reason, "ERROR", "55000", null));
  }

  private static Future<?> applyOne(SqlConnection connection, int index, String script) {
    LOG.info("Applying migration {}", FILES.get(index));
    return connection
        .query(script)
        .execute()
        .compose(
            _ ->
                connection
                    .preparedQuery("insert into schema_migrations (version, name) values ($1, $2)")
                    .execute(Tuple.of(index + 1, FILES.get(index))));
  }

  private static String read(String file) {
    try (InputStream in = requireNonNull(Migrations.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
