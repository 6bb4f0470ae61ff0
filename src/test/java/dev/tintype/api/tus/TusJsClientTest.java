package dev.tintype.api.tus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.NodeTools;
import dev.tintype.Noise;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real client's streams and parallel uploads, by PATCH and by POST in its place. */
class TusJsClientTest {
  private final TestService service = TestService.shared();
  private final BufferedImage picture = Noise.image(200, 150);
  private final byte[] png = TestImages.png(picture);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void stream_ofUnknownLength_isStored(boolean override) throws Exception {
    JsonObject end = run("stream.js", JsonObject.of("overridePatchMethod", override));

    JsonArray requests = end.getJsonArray("requests");
    assertThat(requests.getJsonObject(1).getMap()).doesNotContainKey("length");
    assertThat(requests.getJsonObject(requests.size() - 1).getMap())
        .containsEntry("method", override ? "POST" : "PATCH")
        .containsEntry("length", "" + png.length);
    assertStored(end);
  }

  @Test
  void stream_endingWithAChunk_givesItsLengthInAnEmptyPatch() throws Exception {
    JsonObject end = run("stream.js", JsonObject.of("chunkSize", png.length));

    assertThat(end.getJsonArray("requests").getJsonObject(2).getMap())
        .containsEntry("offset", "" + png.length)
        .containsEntry("length", "" + png.length);
    assertStored(end);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "overridePatchMethod", "uploadDataDuringCreation"})
  void parallelUploads_areJoined(String option) throws Exception {
    JsonObject end = run("upload.js", JsonObject.of("parallelUploads", 4, option, true));

    assertThat(assertStored(end).getMap())
        .containsEntry("filename", "Grüße.png")
        .containsEntry("title", "夕焼け");
  }

  private JsonObject run(String script, JsonObject options) throws Exception {
    String file = Files.write(TestFolders.create().resolve("file"), png).toString();
    JsonObject usual =
        JsonObject.of(
            "endpoint",
            service.url("/v1/uploads"),
            "chunkSize",
            10_000,
            "retryDelays",
            new JsonArray());
    return new JsonObject(NodeTools.run("tus", script, file, usual.mergeIn(options).encode()));
  }

  private JsonObject assertStored(JsonObject end) {
    String path = "/v1/images/" + end.getString("image");
    JsonObject record = service.get(path).expect(200).json();
    assertThat(record.getString("sha256")).isEqualTo(Sha256.hex(png));
    assertThat(pixels(service.get(path + "/render?format=png").image())).isEqualTo(pixels(picture));
    return record;
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
