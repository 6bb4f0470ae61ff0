package dev.tintype.platform.database;

import dev.tintype.platform.tracing.RequestTrace;
import io.vertx.core.Future;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spans for uses of the database, each with its wait for a connection. */
final class QuerySpans {
  private static final String SYSTEM = "db.system.name";
  private static final Pattern VERB = Pattern.compile("\\b(select|insert|update|delete)\\b");
  private static final Pattern TABLE =
      Pattern.compile("(?<!epoch )\\b(?:from|into|update)\\s+([a-z]\\w*)(?![\\w(])");
  private static final Pattern COLUMN_QUERY = Pattern.compile(",\\s*\\(select [^()]*\\)");

  private QuerySpans() {}

  /** The statement is the service's own text. Its arguments stay out. */
  static <T> Future<T> query(String sql, Supplier<Future<T>> work) {
    RequestTrace trace = RequestTrace.current();
    return trace.isRecording()
        ? trace.call(summary(sql), Map.of(SYSTEM, "postgresql", "db.query.text", sql.strip()), work)
        : work.get();
  }

  static <T> Future<T> transaction(Supplier<Future<T>> work) {
    return RequestTrace.current().call("TRANSACTION", Map.of(SYSTEM, "postgresql"), work);
  }

  static String summary(String sql) {
    Matcher verb = VERB.matcher(sql);
    Matcher table = TABLE.matcher(COLUMN_QUERY.matcher(sql).replaceAll(""));
    if (!verb.find()) {
      return "postgresql";
    }
    return verb.group().toUpperCase(Locale.ROOT)
        + (table.find(verb.start()) ? " " + table.group(1) : "");
  }
}
