package dev.tintype.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Commands;
import dev.tintype.Reply;
import dev.tintype.ServiceProcess;
import dev.tintype.TestService;
import dev.tintype.api.http.Endpoint;
import dev.tintype.imaging.TestImages;
import io.vertx.core.http.HttpMethod;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SignedUrlTest {
  private static final String[] KEY = {"Authorization", "Bearer key"};
  private static TestService service;
  private static String image;

  @BeforeAll
  static void start() {
    service = TestService.start("TINTYPE_API_KEYS=key", "TINTYPE_SIGNING_KEYS=new,old");
    image = service.upload(TestImages.png(TestImages.quadrants(400, 400)), KEY);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  /** What a route needs is worked out here from its path, not from what the route declares. */
  @Test
  void everyRoute_isClosedAsTheContractSays() throws Exception {
    assertThat(service.endpoints()).hasSizeGreaterThan(30);
    // Their refusals are held back, so they are awaited together.
    List<CompletableFuture<Void>> wrongKeys = new ArrayList<>();
    for (Endpoint endpoint : service.endpoints()) {
      for (HttpMethod method : endpoint.methods()) {
        String path = endpoint.template().replaceAll("\\{\\w+}", "A".repeat(22)).replace("*", "");
        boolean reads = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
        boolean open =
            reads
                && path.matches(
                    "/v1/captchas/\\w+/image|/v1/challenges|/|/assets/.+|/docs(/.*)?|/openapi\\.yaml");
        boolean isPublic =
            reads
                && path.matches(
                    "/v1/(images/\\w+/render|sources/.+|fetch|text|avatar|barcode/\\w+|chart)|/chart|/qr|/api/");
        boolean signable = isPublic || (reads && path.endsWith("/original"));
        String what = method + " " + path;

        assertThat(refusal(method, path)).as(what).isEqualTo(open ? 0 : isPublic ? 403 : 401);
        int without = refusal(method, path);
        wrongKeys.add(
            service
                .sendAsync(method.name(), path, null, "Authorization", "Bearer new")
                .thenAccept(reply -> assertThat(refusal(reply)).as(what).isEqualTo(without)));
        assertThat(refusal(method, sign("new", path)))
            .as(what)
            .isEqualTo(open || signable ? 0 : 401);
        assertThat(refusal(method, sign("key", path)))
            .as(what)
            .isEqualTo(open ? 0 : signable ? 403 : 401);
        assertThat(refusal(method, path + "?preset=thumbnail"))
            .as(what)
            .isEqualTo(
                reads && path.matches(".*/render|/v1/sources/.+") ? 0 : refusal(method, path));
        assertThat(refusal(method, path, KEY)).as(what).isZero();
      }
    }
    wrongKeys.forEach(CompletableFuture::join);
  }

  @Test
  void signature_coversWhatPrecedesIt_andTheRestIsIgnored() throws Exception {
    String signed = sign("old", image + "/render?w=50");

    Reply reply = service.get(signed + "&w=400&sig=x");
    assertThat(reply.image().getWidth()).isEqualTo(50);
    assertThat(reply.header("Tintype-Ignored")).isEqualTo("w, sig");
    assertThat(service.get(signed).header("Tintype-Ignored")).isNull();
    service.get(signed + "?utm_source=mail").expect(200);
    for (String forged :
        List.of(
            signed.replace("w=50", "w=51"),
            signed.replace("/render", "/original"),
            signed.substring(0, signed.length() - 1),
            image + "/render?sig=",
            image + "/render?preset=",
            image + "/render?preset=+",
            image + "/render?preset=thumbnail&w=400")) {
      service.get(forged).expectProblem(403, "invalid_signature");
    }
  }

  @Test
  void expiry_endsTheUrl_andBoundsCaching() throws Exception {
    long now = Instant.now().getEpochSecond();
    String past = sign("new", image + "/render?expires=" + (now - 1));

    service.get(past + "&expires=" + (now + 99)).expectProblem(403, "invalid_signature");
    assertThat(
            service
                .get(sign("new", image + "/render?expires=" + (now + 99)))
                .header("Cache-Control"))
        .matches("public, max-age=\\d\\d");
    service.get(sign("new", image + "/render?expires=soon")).expectInvalid("expires");
    assertThat(service.get(image + "/render", KEY).header("Cache-Control")).startsWith("private");
  }

  @Test
  void signCommand_makesUrlsThatWork() throws Exception {
    List<String> command = new ArrayList<>(List.of("env", "TINTYPE_SIGNING_KEYS=new,old"));
    command.addAll(ServiceProcess.command());
    command.addAll(
        List.of(
            "sign",
            service.url("/v1/text?text=It's #1 <now>&sig=stale"),
            image + "/original",
            "--expires-in=1h"));

    List<String> urls = Commands.run(command.toArray(String[]::new)).lines().toList();

    assertThat(urls.getFirst())
        .startsWith(service.url("/v1/text?text=It%27s%20%231%20%3Cnow%3E&expires="));
    service.get(urls.getFirst().substring(service.url("").length())).expect(200);
    TestImages.assertQuadrants(service.get(urls.getLast()).image(), 0);
  }

  /** 401 or 403, or zero for a request that was let in. */
  private static int refusal(HttpMethod method, String url, String... headers) {
    return refusal(service.send(method.name(), url, null, headers));
  }

  private static int refusal(Reply reply) {
    int status = reply.status();
    return status == 401 || status == 403 ? status : 0;
  }

  private static String sign(String key, String url) throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
    String sig =
        Base64.getUrlEncoder().withoutPadding().encodeToString(mac.doFinal(url.getBytes(UTF_8)));
    return url + (url.contains("?") ? "&sig=" : "?sig=") + sig;
  }
}
