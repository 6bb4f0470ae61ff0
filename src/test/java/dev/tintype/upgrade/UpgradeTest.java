package dev.tintype.upgrade;

import static dev.tintype.upgrade.ReleasedData.AUTHORIZATION;
import static dev.tintype.upgrade.ReleasedData.BEARER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestService;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's service on the data that each release wrote. */
@ParameterizedClass
@CsvSource({"V0_1_0, file", "V0_1_0, postgres", "V0_2_0, file", "V0_2_0, postgres"})
class UpgradeTest {
  private static final String PHOTO_UPLOAD =
      "/v1/images?filename=photo.jpg&title=Caf%C3%A9&description=Four+slices";

  private final Release release;
  private final String storage;
  private ReleasedData data;
  private TestService service;

  UpgradeTest(Release release, String storage) {
    this.release = release;
    this.storage = storage;
  }

  @BeforeEach
  void start() throws IOException {
    data = ReleasedData.restore(release, storage);
    service = data.start();
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void records_keepTheirFieldsOrderAndOriginals() {
    JsonArray listed = get("/v1/images").expect(200).json().getJsonArray("images");

    assertThat(listed).hasSize(3);
    for (int i = 0; i < listed.size(); i++) {
      JsonObject released = data.records().get(i).copy();
      String name = released.getString("filename");
      if (release == Release.V0_1_0
          && released.getString("content_type").equals("application/pdf")) {
        // The release drew no PDF files, and gave null for these.
        String render = data.path(name) + "/render";
        released
            .getJsonObject("urls")
            .put("render", render)
            .put("thumbnail", render + "?preset=thumbnail");
      }
      assertKeepsFields(listed.getJsonObject(i), released);
      assertKeepsFields(get(data.path(name)).expect(200).json(), released);
      Reply original = get(released.getJsonObject("urls").getString("original")).expect(200);
      assertThat(original.bytes()).isEqualTo(release.bytes("inputs/" + name));
      assertThat(original.header("Content-Type")).isEqualTo(released.getString("content_type"));
    }
  }

  @Test
  void renderings_haveTheReleasesPixels() throws IOException {
    assertSmallRenderings();
    assertLooksLike(render("photo.jpg", "w=600&format=jpeg"), "renderings/photo-large.jpg");
    assertLooksLike(render("alpha.png", "w=300&format=png"), "renderings/alpha-large.png");
    assertLooksLike(render("photo.jpg", "format=png"), "inputs/photo.jpg");
    assertLooksLike(render("alpha.png", "format=png"), "inputs/alpha.png");
  }

  @Test
  void oldReducedCopies_areReallyUsed_soSmallRenderingsNeedNoOriginal() throws IOException {
    data.removeOriginals();

    assertSmallPhotos();
    assertThat(render("photo.jpg", "format=png").status()).isGreaterThanOrEqualTo(400);
    // No release made this size, so no saved result can stand in for the copy.
    assertThat(render("photo.jpg", "w=120").image().getWidth()).isEqualTo(120);
    if (release == Release.V0_1_0) {
      // Its copies of a PNG may have the wrong colors, and are passed over.
      assertThat(render("alpha.png", "w=100&format=png").status()).isGreaterThanOrEqualTo(400);
    } else {
      assertThat(render("alpha.png", "w=90").image().getWidth()).isEqualTo(90);
    }
  }

  @Test
  void idempotencyKey_replaysItsRecord_andRefusesAnotherFile() {
    assertKeepsFields(retry("photo.jpg").expect(201).json(), data.record("photo.jpg"));
    retry("alpha.png").expectProblem(422, "idempotency_key_reused");

    assertThat(listedIds()).hasSize(3);
  }

  @Test
  void resumableUpload_goesOnFromItsOffset() throws Exception {
    byte[] file = release.bytes("inputs/resumed.png");
    Reply progress = tus("HEAD", null).expect(200);
    assertThat(progress.header("Upload-Offset")).isEqualTo("2000");
    assertThat(progress.header("Upload-Length")).isEqualTo(String.valueOf(file.length));

    Reply last =
        tus(
            "PATCH",
            Arrays.copyOfRange(file, 2000, file.length),
            "Upload-Offset",
            "2000",
            "Content-Type",
            "application/offset+octet-stream");

    String path = "/v1/images/" + last.expect(204).header("Tintype-Image-Id");
    assertThat(get(path).expect(200).json().getMap())
        .containsEntry("sha256", Release.sha256(file))
        .containsEntry("filename", "resumed.png")
        .containsEntry("title", "Resumed");
    assertThat(get(path + "/original").expect(200).bytes()).isEqualTo(file);
  }

  @Test
  void captcha_drawsAsBefore_andVerifiesOnce() throws IOException {
    String path = "/v1/captchas/" + data.state().getString("captcha");
    assertLooksLike(service.get(path + "/image"), storage + "/captcha.png");

    assertThat(verify(path).getMap()).containsEntry("success", true);
    assertThat(verify(path).getMap())
        .containsEntry("success", false)
        .containsEntry("reason", "not_found");
    service.get(path + "/image").expectProblem(404, "not_found");
  }

  @Test
  void deletion_removesTheOriginalAndItsCopies_andTheSweepTakesNothingElse() throws Exception {
    String path = data.path("photo.jpg");
    String hash = data.record("photo.jpg").getString("sha256");
    assertThat(data.holdsBlob(hash)).isTrue();
    assertThat(data.copies(hash)).isNotEmpty();

    service.delete(path, AUTHORIZATION, BEARER).expect(204);

    for (String route : List.of("", "/original", "/render?w=100")) {
      get(path + route).expectProblem(404, "not_found");
    }
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> !data.holdsBlob(hash) && data.copies(hash).isEmpty());
    assertThat(get(data.path("alpha.png") + "/original").expect(200).bytes())
        .isEqualTo(release.bytes("inputs/alpha.png"));
    resumableUpload_goesOnFromItsOffset();
  }

  @Test
  void newUpload_isListedFirst_andRenders() throws IOException {
    List<String> before = listedIds();

    String path = service.upload(release.bytes("inputs/resumed.png"), AUTHORIZATION, BEARER);

    String id = get(path).expect(200).json().getString("id");
    assertThat(listedIds()).isEqualTo(Stream.concat(Stream.of(id), before.stream()).toList());
    assertLooksLike(get(path + "/render?format=png"), "inputs/resumed.png");
  }

  /** Those that the release made from its reduced copies: one for each copy. */
  private void assertSmallRenderings() throws IOException {
    assertSmallPhotos();
    assertLooksLike(render("alpha.png", "w=100&format=png"), "renderings/alpha-small.png");
  }

  private void assertSmallPhotos() throws IOException {
    assertLooksLike(render("photo.jpg", "w=100&format=png"), "renderings/photo-small.png");
    assertLooksLike(render("photo.jpg", "w=400&format=jpeg"), "renderings/photo-medium.jpg");
  }

  /** A record may gain fields. */
  private static void assertKeepsFields(JsonObject today, JsonObject released) {
    assertThat(today.fieldNames()).containsAll(released.fieldNames());
    for (Map.Entry<String, Object> field : released) {
      if (field.getValue() instanceof JsonObject nested) {
        assertKeepsFields(today.getJsonObject(field.getKey()), nested);
      } else {
        assertThat(today.getValue(field.getKey())).as(field.getKey()).isEqualTo(field.getValue());
      }
    }
  }

  private void assertLooksLike(Reply reply, String fixture) throws IOException {
    ReleasedPixels.assertLooksLike(reply, release.path(fixture));
  }

  private Reply get(String path) {
    return service.get(path, AUTHORIZATION, BEARER);
  }

  private Reply render(String filename, String query) {
    return get(data.path(filename) + "/render?" + query);
  }

  private List<String> listedIds() {
    return get("/v1/images").expect(200).json().getJsonArray("images").stream()
        .map(record -> ((JsonObject) record).getString("id"))
        .toList();
  }

  private Reply retry(String input) {
    byte[] file = release.bytes("inputs/" + input);
    return service.post(PHOTO_UPLOAD, file, AUTHORIZATION, BEARER, "Idempotency-Key", "first-try");
  }

  private Reply tus(String method, byte[] body, String... headers) {
    Stream<String> always = Stream.of(AUTHORIZATION, BEARER, "Tus-Resumable", "1.0.0");
    String[] all = Stream.concat(always, Stream.of(headers)).toArray(String[]::new);
    return service.send(method, data.state().getString("upload"), body, all);
  }

  private JsonObject verify(String captcha) {
    return service
        .post(captcha + "/verify", "{\"answer\":\"k3wtpa\"}", AUTHORIZATION, BEARER)
        .expect(200)
        .json();
  }
}
