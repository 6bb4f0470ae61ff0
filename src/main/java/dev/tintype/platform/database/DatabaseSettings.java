package dev.tintype.platform.database;

import dev.tintype.base.settings.Environment;
import io.vertx.pgclient.PgConnectOptions;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param external null to run the embedded server
 * @param maxStale how long known images are served without the database
 */
public record DatabaseSettings(
    @Nullable PgConnectOptions external, int poolSize, Duration maxStale) {
  static final String URL = "TINTYPE_DATABASE_URL";

  /** What the URL asks for in vain, to be logged. */
  public List<String> warnings() {
    return external instanceof DatabaseTarget target ? target.warnings : List.of();
  }

  public static DatabaseSettings read(Environment env) {
    return new DatabaseSettings(
        env.secret(URL).map(DatabaseUrl::parse).orElse(null),
        env.integer("TINTYPE_DATABASE_POOL_SIZE", 2, 1000, 10),
        env.duration("TINTYPE_MAX_STALE", Duration.ZERO, Duration.ZERO));
  }
}
