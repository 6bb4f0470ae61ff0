package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.TestService;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignatureRouteTest {
  private static final String ROUTE = "/v1/signatures";

  @Test
  void sign_escapesAndExpires() {
    try (TestService service = TestService.start("TINTYPE_API_KEYS=k", "TINTYPE_SIGNING_KEYS=s")) {
      String body = "{\"url\":\"/v1/text?w=50&text=It's #1&sig=stale\",\"expires_in\":99}";

      String url =
          service
              .post(ROUTE, body, "Authorization", "Bearer k")
              .expect(200)
              .json()
              .getString("url");

      assertThat(url).startsWith("/v1/text?w=50&text=It%27s%20%231&expires=");
      Reply reply = service.get(url);
      assertThat(reply.image().getWidth()).isEqualTo(50);
      assertThat(reply.header("Cache-Control")).matches("public, max-age=\\d\\d");
    }
  }

  @Test
  void sign_withSigningOff_changesNothing() {
    Reply reply =
        TestService.shared()
            .post(ROUTE, "{\"url\":\"/v1/text?text=a b\",\"expires_in\":9,\"ttl\":1}");

    assertThat(reply.expect(200).json().getString("url")).isEqualTo("/v1/text?text=a b");
    assertThat(reply.header("Tintype-Ignored")).isEqualTo("ttl");
  }

  @Test
  void sign_takesOnlyWhatASignatureOpens() {
    TestService service = TestService.shared();
    for (String url : List.of("/api", "/api?name=Jo", "/api/?name=Jo", "/api/Jo/64", "/qr/")) {
      service.post(ROUTE, "{\"url\":\"" + url + "\"}").expect(200);
    }
    for (String url : List.of("/v1/uploads", "/v1/images", "/v1/keys", "/apis", "/chart/create")) {
      service.post(ROUTE, "{\"url\":\"" + url + "\"}").expectInvalid("url");
    }
  }

  @Test
  void sign_withABadField_namesIt() {
    TestService service = TestService.shared();
    for (String url : List.of("null", "7", "\"\"", "\"v1/text\"", "\"//example.org/\"")) {
      service.post(ROUTE, "{\"url\":" + url + "}").expectInvalid("url");
    }
    for (String seconds : List.of("0", "-1", "1.5", "\"1h\"", "315360001", "99999999999")) {
      service
          .post(ROUTE, "{\"url\":\"/\",\"expires_in\":" + seconds + "}")
          .expectInvalid("expires_in");
    }
  }
}
