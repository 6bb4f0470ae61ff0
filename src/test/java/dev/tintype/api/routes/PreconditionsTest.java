package dev.tintype.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PreconditionsTest {
  private static final String MATCH = "If-Match";
  private static final String NONE_MATCH = "If-None-Match";
  private static final String UNMODIFIED = "If-Unmodified-Since";
  private static final String OTHER = "\"other\"";
  private static final String LONG_AGO = "Sun, 06 Nov 1994 08:49:37 GMT";
  private static final byte[] PNG = Noise.png(20, 20);
  private static TestService service;
  private static String image;

  @BeforeAll
  static void start() throws Exception {
    Path folder = TestFolders.create();
    Files.write(folder.resolve("a.png"), PNG);
    service =
        TestService.start(
            "TINTYPE_SOURCE_FILES=" + folder.toUri(),
            "TINTYPE_IMGPROXY_PATH=/imgproxy",
            "TINTYPE_THUMBOR_PATH=/thumbor",
            "TINTYPE_THUMBOR_UNSAFE=true");
    image = service.upload(PNG);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  static Stream<String> tagged() {
    String id = image.substring(image.lastIndexOf('/') + 1);
    return Stream.of(
        image,
        image + "/original",
        image + "/render?w=10",
        "/v1/sources/files/a.png?w=10",
        "/v1/avatar?name=A+B",
        service.post("/v1/captchas", "").json().getString("image_url"),
        "/imgproxy/insecure/w:10/plain/tintype://" + id,
        "/thumbor/unsafe/10x10/tintype://" + id,
        "/",
        "/assets/main.js");
  }

  @ParameterizedTest
  @MethodSource("tagged")
  void read_obeysItsTags(String url) {
    Reply plain = service.get(url).expect(200);
    String etag = plain.header("ETag");

    for (String good : List.of(etag, "*", "\"a,b\", W/\"c\"," + etag)) {
      assertThat(service.get(url, MATCH, good).expect(200).bytes()).isEqualTo(plain.bytes());
      service.get(url, MATCH, good, NONE_MATCH, "W/" + etag).expect(304);
    }
    service.get(url, MATCH, OTHER, MATCH, etag).expect(200);
    service.get(url, NONE_MATCH, OTHER, NONE_MATCH, etag).expect(304);
    for (String bad : List.of(OTHER, "W/" + etag, etag.replace("\"", ""), "\"*\"")) {
      Reply refused = service.get(url, MATCH, bad, NONE_MATCH, etag).expect(412);
      assertThat(refused.header("Cache-Control")).isEqualTo("no-store");
      assertThat(refused.response().headers().map())
          .doesNotContainKeys("etag", "expires", "last-modified");
      // imgproxy's errors are plain text.
      if (!url.startsWith("/imgproxy")) {
        refused.expectProblem(412, "precondition_failed");
      }
    }
    service.send("HEAD", url, null, MATCH, OTHER).expect(412);
    service
        .get(url, UNMODIFIED, LONG_AGO)
        .expect(plain.header("Last-Modified") == null ? 200 : 412);
  }

  @Test
  void otherFailures_comeFirst() {
    String missing = "/v1/images/" + "A".repeat(22);
    for (String url : List.of(missing, missing + "/original", missing + "/render", "/assets/no")) {
      service.get(url, MATCH, OTHER).expect(404);
    }
    service.delete(missing, MATCH, "*").expect(404);
    service.get(image + "/render?w=no", MATCH, OTHER).expect(400);
    relabel(image, "1", MATCH, OTHER).join().expect(400);
  }

  @Test
  void original_obeysItsDate_unlessATagIsGiven() {
    String url = image + "/original";
    String date = service.get(url).header("Last-Modified");

    service.get(url, UNMODIFIED, date).expect(200);
    service.get(url, UNMODIFIED, "Sunday, 06-Nov-94 08:49:37 GMT").expect(412);
    service.get(url, UNMODIFIED, "Sun Nov  6 08:49:37 1994").expect(412);
    service.get(url, UNMODIFIED, LONG_AGO, MATCH, "*").expect(200);
    for (String noDate :
        List.of("yesterday", LONG_AGO + ", " + LONG_AGO, LONG_AGO.replace("Nov", "Now"))) {
      service.get(url, UNMODIFIED, noDate).expect(200);
    }
    service.get(url, "If-Modified-Since", date).expect(304);
    service.get(url, "If-Modified-Since", LONG_AGO).expect(200);
    service.get(url, "If-Modified-Since", date, NONE_MATCH, OTHER).expect(200);
  }

  @Test
  void range_countsOnlyForAGet_ofTheSameContent() {
    String url = image + "/original";
    Reply whole = service.get(url);

    for (String range : List.of("bytes=0-9", "bytes=99999-")) {
      Reply head = service.send("HEAD", url, null, "Range", range).expect(200);
      assertThat(head.header("Content-Length")).isEqualTo("" + PNG.length);
      assertThat(head.header("Content-Range")).isNull();
      service.get(url, "Range", range, MATCH, OTHER).expect(412);
    }
    for (String same : List.of(whole.header("ETag"), whole.header("Last-Modified"))) {
      assertThat(service.get(url, "Range", "bytes=0-9", "If-Range", same).expect(206).bytes())
          .isEqualTo(Arrays.copyOf(PNG, 10));
    }
    for (String other : List.of("W/" + whole.header("ETag"), LONG_AGO, "*")) {
      service.get(url, "Range", "bytes=0-9", "If-Range", other).expect(200);
    }
  }

  @Test
  void record_changesOnlyForOneHolderOfItsTag() {
    Reply made = service.post("/v1/images", Noise.png(8, 8)).expect(201);
    String url = made.header("Location");
    String etag = made.header("ETag");

    List<CompletableFuture<Reply>> rivals =
        IntStream.range(0, 8).mapToObj(n -> relabel(url, "\"t" + n + "\"", MATCH, etag)).toList();

    List<Reply> replies = rivals.stream().map(CompletableFuture::join).toList();
    assertThat(replies.stream().map(Reply::status)).containsOnlyOnce(200).containsOnly(200, 412);
    Reply won = replies.stream().filter(reply -> reply.status() == 200).findFirst().orElseThrow();
    service.delete(url, MATCH, etag).expectProblem(412, "precondition_failed");
    service.delete(url, NONE_MATCH, "*").expectProblem(412, "precondition_failed");
    assertThat(service.get(url).json()).isEqualTo(won.json());
    service.delete(url, MATCH, won.header("ETag")).expect(204);
    service.get(url + "/render").expect(404);
  }

  @Test
  void forgettingASource_isHeldAgainstItsRendering() {
    String url = "/v1/sources/files/a.png?w=5";
    String etag = service.get(url).header("ETag");

    service.delete(url, MATCH, OTHER).expectProblem(412, "precondition_failed");
    service.delete(url, MATCH, etag).expect(204);
    service.delete("/v1/sources/files/none.png", MATCH, "*").expect(412);
    service.delete("/v1/sources/files/none.png", NONE_MATCH, "*").expect(204);
  }

  @Test
  void postThatAnswersWithAnImage_obeysIfMatch() {
    for (String url : List.of("/v1/transform?w=5", "/v1/text")) {
      byte[] body = url.equals("/v1/text") ? "Hi".getBytes(UTF_8) : PNG;
      String etag = service.post(url, body).expect(200).header("ETag");

      service.post(url, body, MATCH, etag, NONE_MATCH, etag).expect(200);
      service.post(url, body, MATCH, OTHER).expectProblem(412, "precondition_failed");
    }
  }

  private static CompletableFuture<Reply> relabel(String url, String title, String... headers) {
    return service.sendAsync("PATCH", url, ("{\"title\":" + title + "}").getBytes(UTF_8), headers);
  }
}
