package dev.tintype.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A GET of a plain path passes the router by, and must be treated as if it had not. */
class PlainPathTest {
  private final TestService service = TestService.shared();

  @Test
  void otherSpellings_getTheSameAnswer() {
    String query = "?name=Plain+Path&unknown=1";
    service.get("/v1/avatar" + query).expect(200);
    Reply plain = service.get("/v1/avatar" + query).expect(200);

    for (String path : List.of("/v1/avatar/", "/v1/%61vatar")) {
      Reply routed = service.get(path + query).expect(200);
      for (String name :
          List.of(
              "ETag",
              "Cache-Control",
              "Cache-Status",
              "Content-Length",
              "Tintype-Ignored",
              "X-Content-Type-Options")) {
        assertThat(routed.header(name)).as(name).isNotEmpty().isEqualTo(plain.header(name));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"localhost:80, 200", "example.org, 403", "local host, 400", "localhost:port, 400"})
  void host_isCheckedEitherWay(String host, int status) throws IOException {
    for (String path : List.of("/v1/images", "/v1/images/")) {
      try (RawHttp http = new RawHttp(service)) {
        assertThat(http.head("GET " + path, "Host: " + host).response())
            .startsWith("HTTP/1.1 " + status);
      }
    }
  }
}
