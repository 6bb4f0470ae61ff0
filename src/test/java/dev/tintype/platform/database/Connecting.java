package dev.tintype.platform.database;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.TestPostgres;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Promise;

/** One connection from a URL, where a start would go on trying. */
final class Connecting {
  private Connecting() {}

  /** The first value of the answer, as text. */
  static String ask(String url, String sql) {
    Database database =
        new Database(TestPostgres.VERTX, DatabaseUrl.parse(url), 1, new SimpleMeterRegistry());
    try {
      Promise<String> answer = Promise.promise();
      database
          .withSession(
              connection ->
                  connection
                      .query(sql)
                      .execute()
                      .onSuccess(rows -> answer.complete("" + rows.iterator().next().getValue(0)))
                      .mapEmpty())
          .await();
      return answer.future().await();
    } finally {
      database.close().await();
    }
  }

  static void assertRefused(String url, String... causes) {
    assertThatThrownBy(() -> ask(url, "select 1"))
        .hasMessageContainingAll(causes)
        .hasMessageNotContaining("hunter2");
  }
}
