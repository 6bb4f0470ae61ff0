package dev.tintype.generate.captcha;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The {@code captchas} table. Expiry goes by the database's clock, which all replicas share. */
final class CaptchaTable {
  private static final int SWEEP_BATCH = 1000;

  /** A captcha that is neither used nor expired. */
  record Live(CaptchaSpec spec, Duration remaining) {}

  /** A captcha that has just been used up. */
  record Taken(Challenge challenge, boolean expired) {}

  private final Database database;

  CaptchaTable(Database database) {
    this.database = database;
  }

  /** Gives the time at which it expires. */
  Future<Instant> insert(String id, CaptchaSpec spec, Duration ttl) {
    return database
        .queryOne(
            """
            insert into captchas (id, prompt, answer, secret, difficulty, width, height, expires_at)
            values ($1, $2, $3, decode($4, 'hex'), $5, $6, $7, now() + $8::bigint * interval '1 s')
            returning expires_at
            """,
            Tuple.of(
                id,
                spec.challenge().prompt(),
                spec.challenge().answer(),
                spec.secret().hex(),
                spec.difficulty().name(),
                spec.size().width(),
                spec.size().height(),
                ttl.toSeconds()))
        .map(row -> row.orElseThrow().getOffsetDateTime("expires_at").toInstant());
  }

  Future<Optional<Live>> findLive(String id) {
    return byId(
            """
            select prompt, answer, encode(secret, 'hex') as secret, difficulty, width, height,
              expires_at, now() as now
            from captchas where id = $1 and expires_at > now()
            """,
            id)
        .map(found -> found.map(CaptchaTable::live));
  }

  /** One statement, so that of any number of simultaneous callers only one gets the captcha. */
  Future<Optional<Taken>> take(String id) {
    return byId(
            "delete from captchas where id = $1 returning prompt, answer, expires_at <= now() as expired",
            id)
        .map(found -> found.map(row -> new Taken(challenge(row), row.getBoolean("expired"))));
  }

  /** Short statements, which pass over the rows that another replica is sweeping. */
  Future<Void> deleteExpired() {
    String batch =
        """
        delete from captchas where id = any (array(
          select id from captchas where expires_at <= now() limit $1 for update skip locked))
        """;
    return Async.repeat(
        () ->
            database
                .query(batch, Tuple.of(SWEEP_BATCH))
                .map(rows -> rows.rowCount() == SWEEP_BATCH));
  }

  private Future<Optional<Row>> byId(String sql, String id) {
    return RandomIds.isWellFormed(id)
        ? database.queryOne(sql, Tuple.of(id))
        : Future.succeededFuture(Optional.empty());
  }

  private static Live live(Row row) {
    return new Live(
        new CaptchaSpec(
            challenge(row),
            new KeyStream.Secret(row.getString("secret")),
            Difficulty.valueOf(row.getString("difficulty")),
            new Size(row.getInteger("width"), row.getInteger("height"))),
        Duration.between(row.getOffsetDateTime("now"), row.getOffsetDateTime("expires_at")));
  }

  private static Challenge challenge(Row row) {
    return new Challenge(row.getString("prompt"), row.getString("answer"));
  }
}
