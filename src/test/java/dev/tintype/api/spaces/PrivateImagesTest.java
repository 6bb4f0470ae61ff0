package dev.tintype.api.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every way to an image's pixels, on two replicas with signing on. */
class PrivateImagesTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(60, 40, TestImages.RED));
  private static final byte[] BLUE = TestImages.png(TestImages.solid(60, 40, TestImages.BLUE));
  private static final String[] ADMIN = TestSpace.bearer(TestSpace.ADMIN);

  private static TestService first;
  private static TestService second;
  private static TestSpace shop;
  private static String[] own;
  private static String[] other;
  private static String paper;
  private static String photo;

  @BeforeAll
  static void start() {
    String[] settings = {
      TestSpace.SETTING,
      "TINTYPE_SIGNING_KEYS=a-signing-key-of-enough-length",
      "TINTYPE_STORAGE=postgres",
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
      "TINTYPE_THUMBOR_PATH=/t",
      "TINTYPE_THUMBOR_KEYS=thumbor-key"
    };
    first = TestService.start(settings);
    second = TestService.start(settings);
    shop = TestSpace.create(first, "{}");
    own = shop.key();
    other = TestSpace.create(first, "{}").key();
    paper = upload(RED, "private");
    photo = upload(BLUE, "public");
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @Test
  void privateImage_isShownToItsSpaceOrAnExpiringSignature_andIsNotFoundByOthers() {
    String url = "/v1/images/" + paper + "/render?preset=thumbnail";
    Reply shown = second.get(url, own);
    assertThat(shown.image().getRGB(5, 5)).isEqualTo(TestImages.RED);
    assertThat(shown.header("Cache-Control")).startsWith("private");
    assertThat(second.get(sign(url, 60, own)).expect(200).header("Cache-Control"))
        .matches("private, max-age=[56]\\d");
    second.get(url, ADMIN).expect(200);

    String missing = second.get(url.replace(paper, "A".repeat(22))).json().getString("detail");
    for (String[] caller :
        List.of(
            new String[0], other, shop.key("write", "sign"), TestSpace.bearer(shop.ticket("{}")))) {
      assertThat(second.get(url, caller).expectProblem(404, "not_found").getString("detail"))
          .isEqualTo(missing);
    }
    second.get(url, "If-None-Match", shown.header("ETag")).expect(404);
    second.get(sign(url, null, own)).expect(404);
    second.get(sign(url, null, own) + "&expires=99999999999").expect(404);
    second.get(sign("/v1/images/" + paper + "/original", null, own)).expect(404);
    assertThat(second.get(sign("/v1/images/" + paper + "/original", 60, own)).bytes())
        .isEqualTo(RED);
  }

  @Test
  void privateImage_isNoWatermarkOrFallback_forThoseWhoMayNotSeeIt() {
    for (String url :
        List.of(
            "/v1/images/" + photo + "/render?watermark_scale=1&watermark=" + paper,
            "/v1/images/" + "A".repeat(22) + "/render?fallback=" + paper)) {
      Reply shown = first.get(sign(url, 60, own));
      assertThat(shown.image().getRGB(30, 20)).isEqualTo(TestImages.RED);
      assertThat(shown.header("Cache-Control")).startsWith("private");
      first.get(sign(url, null, own)).expectProblem(400, "invalid_parameter");
    }
    first.post("/v1/transform?watermark=" + paper, BLUE, other).expectInvalid("watermark");
    first.post("/v1/transform?watermark=" + paper, BLUE, own).expect(200);
  }

  @Test
  void anotherSyntax_opensNoPrivateImage() throws GeneralSecurityException {
    first.get(thumbor("20x0/tintype://" + photo)).expect(200);
    first.get(thumbor("20x0/tintype://" + paper)).expect(404);
    first
        .get(thumbor("filters:watermark(tintype://" + paper + ",0,0,0)/tintype://" + photo))
        .expect(400);
  }

  @Test
  void keyOfAnotherSpace_rendersAndSignsNothingHere() {
    first.get("/v1/images/" + photo + "/render?w=9", other).expect(404);
    String escaped = "%%%02X".formatted((int) paper.charAt(0)) + paper.substring(1);
    for (String url :
        List.of(
            "/v1/images/" + photo + "/render",
            "/v1/images/" + escaped + "/original",
            "/v1/images/" + "A".repeat(22) + "/render?FALLBACK=+" + escaped + "%20")) {
      first
          .post("/v1/signatures", JsonObject.of("url", url, "expires_in", 60).encode(), other)
          .expectProblem(404, "not_found");
    }
    first.post("/v1/signatures", "{\"url\": \"/v1/uploads\"}", ADMIN).expectInvalid("url");
  }

  @Test
  void makingAnImagePrivate_closesItsCachedResults_onEveryReplica() {
    String record = "/v1/images/" + upload(BLUE, "public");
    String url = record + "/render?preset=thumbnail";
    List.of(first, second).forEach(replica -> replica.get(url).expect(200));

    first.send("PATCH", record, "{\"visibility\": \"private\"}".getBytes(UTF_8), own).expect(200);

    first.get(url).expect(404);
    await().until(() -> second.get(url).status() == 404);
    second.send("PATCH", record, "{\"visibility\": \"public\"}".getBytes(UTF_8), own).expect(200);
    await().until(() -> first.get(url).status() == 200);
  }

  @Test
  void withSigningButNoApiKeys_aPresetOpensNoPrivateImage() {
    try (TestService service =
        TestService.start("TINTYPE_SIGNING_KEYS=a-signing-key-of-enough-length")) {
      String record = service.post("/v1/images?visibility=private", RED).header("Location");
      String url = record + "/render?preset=thumbnail";

      service.get(url).expectProblem(404, "not_found");

      String asked = JsonObject.of("url", url, "expires_in", 60).encode();
      service.get(service.post("/v1/signatures", asked).json().getString("url")).expect(200);
    }
  }

  private static String upload(byte[] image, String visibility) {
    return first
        .post("/v1/images?visibility=" + visibility, image, own)
        .expect(201)
        .json()
        .getString("id");
  }

  private static String sign(String url, Integer seconds, String[] key) {
    String asked = JsonObject.of("url", url, "expires_in", seconds).encode();
    return first.post("/v1/signatures", asked, key).expect(200).json().getString("url");
  }

  private static String thumbor(String path) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec("thumbor-key".getBytes(UTF_8), "HmacSHA1"));
    return "/t/"
        + Base64.getUrlEncoder().encodeToString(mac.doFinal(path.getBytes(UTF_8)))
        + "/"
        + path;
  }
}
