package dev.tintype.api.tus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Noise;
import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TusDialectTest {
  private static final String OVERRIDE = "X-HTTP-Method-Override";
  private static final String ALL = "/v1/uploads";
  private final TestService service = TestService.shared();
  private final TusClient tus = new TusClient(service);
  private final byte[] png = Noise.png(30, 30);

  private static void assertVersioned(Reply reply, int status) {
    assertThat(reply.expect(status).header("Tus-Resumable")).isEqualTo("1.0.0");
  }

  @Test
  void override_onTheCollection_isTheMethod() {
    assertThat(service.post(ALL, "", OVERRIDE, "OPTIONS").expect(204).header("Tus-Extension"))
        .contains("creation-defer-length", "concatenation");
    for (String method : List.of("PATCH", "DELETE", "HEAD", "GET", "no such thing")) {
      Reply refused = tus.tryCreate(5, OVERRIDE, method);
      refused.expectProblem(405, "method_not_allowed");
      assertThat(refused.header("Allow")).isEqualTo("OPTIONS, POST");
    }
    for (String sent : List.of("POST", "GET", "PUT", "PATCH", "OPTIONS")) {
      Reply made = tus.send(sent, ALL, null, OVERRIDE, "POST", "Upload-Length", "5").expect(201);
      assertThat(tus.offset(made.header("Location"))).isZero();
    }
  }

  @Test
  void override_onAnUpload_isTheMethod() {
    String upload = tus.create(png.length);
    String[] patch = {OVERRIDE, "patch", "Content-Type", TusClient.DATA, "Upload-Offset", "0"};

    tus.send("GET", upload, png, patch).expectInvalid(OVERRIDE);
    assertThat(tus.original(tus.send("PUT", upload, png, patch))).isEqualTo(png);
    for (String sent : List.of("GET", "POST", "DELETE")) {
      assertThat(tus.send(sent, upload, null, OVERRIDE, "HEAD").expect(200).header("Upload-Offset"))
          .isEqualTo("" + png.length);
    }
    tus.send("POST", upload, null, OVERRIDE, "DELETE").expect(204);
    tus.send("POST", upload, null, OVERRIDE, "HEAD").expectProblem(404, "not_found");
  }

  @Test
  void override_elsewhere_meansNothing() {
    String image = service.upload(png);

    service.post(image, "", OVERRIDE, "DELETE").expect(405);

    assertThat(service.get(image, OVERRIDE, "DELETE").expect(200).header("Tus-Resumable")).isNull();
  }

  @Test
  void refusalsBeforeTheRoute_nameTheVersion() throws IOException {
    assertVersioned(service.get(ALL), 405);
    assertVersioned(service.get(ALL + "/a/b"), 404);
    assertVersioned(tus.tryCreate(5, "Origin", "https://elsewhere.invalid"), 403);
    assertVersioned(tus.tryCreate(1L << 40), 413);
    assertVersioned(tus.tryCreate(5, "Upload-Metadata", "a".repeat(20_000)), 400);
    try (RawHttp http = new RawHttp(service).head("GET " + ALL + "/%zz")) {
      assertThat(http.response()).startsWith("HTTP/1.1 400").contains("Tus-Resumable: 1.0.0");
    }
    assertThat(service.get(ALL + "x").expect(404).header("Tus-Resumable")).isNull();
  }

  @Test
  void accessCheck_holdsForEveryOverride_andNamesTheVersion() {
    try (TestService keyed =
        TestService.start(
            "TINTYPE_API_KEYS=key", "TINTYPE_RATE_LIMIT=8/h", "TINTYPE_CORS_ORIGINS=*")) {
      TusClient client = new TusClient(keyed);
      String upload = client.create(5, "Authorization", "Bearer key");

      for (String sent : List.of("GET", "HEAD", "OPTIONS", "POST")) {
        assertVersioned(client.send(sent, upload, null, OVERRIDE, "DELETE"), 401);
        assertVersioned(client.send(sent, ALL, null, OVERRIDE, "POST", "Upload-Length", "5"), 401);
      }
      assertVersioned(client.tryCreate(5), 429);
      Reply head = client.send("HEAD", upload, null, "Authorization", "Bearer key").expect(200);
      assertThat(head.header("Access-Control-Expose-Headers"))
          .contains("Upload-Concat", "Upload-Defer-Length");
    }
  }
}
