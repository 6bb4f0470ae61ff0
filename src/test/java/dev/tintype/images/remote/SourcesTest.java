package dev.tintype.images.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two replicas that read an HTTP server, a folder and a bucket. */
class SourcesTest {
  private static final byte[] PHOTO = TestImages.jpeg(TestImages.quadrants(1600, 1200));
  private static final byte[] RED = TestImages.png(TestImages.solid(40, 30, TestImages.RED));
  private static final byte[] BLUE = TestImages.png(TestImages.solid(40, 30, TestImages.BLUE));
  private static final String WEB = "/v1/sources/web/";

  private static TestOrigin origin;
  private static Path folder;
  private static Path bucket;
  private static TestService first;
  private static TestService second;

  @BeforeAll
  static void start() throws IOException {
    origin = new TestOrigin();
    folder = TestFolders.create();
    bucket = TestS3.shared().newBucket();
    String database = TestPostgres.newDatabase();
    Function<String, String[]> settings =
        data ->
            TestS3.shared()
                .settings(
                    bucket,
                    "TINTYPE_DATABASE_URL=" + database,
                    "TINTYPE_DATA_DIR=" + folder.resolve(data),
                    "TINTYPE_SOURCE_WEB=" + origin.url("/img/").replace("//", "//me:p%40ss@"),
                    "TINTYPE_SOURCE_MY_FILE=file://" + folder,
                    "TINTYPE_SOURCE_BUCKET=s3://" + bucket.getFileName(),
                    "TINTYPE_FETCH_ALLOW=" + origin.url("/open/"),
                    "TINTYPE_FETCH_NETWORKS=127.0.0.1",
                    "TINTYPE_FETCH_TTL=1");
    first = TestService.start(settings.apply("first"));
    second = TestService.start(settings.apply("second"));
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
    origin.close();
  }

  @Test
  void sizes_togetherAndOnAnyReplica_takeOneDownload() {
    origin.on(
        "/img/a b+c/ü.jpg",
        exchange -> {
          Thread.sleep(300);
          TestOrigin.send(exchange, PHOTO, "Cache-Control", "max-age=600");
        });
    String url = WEB + "a%20b+c/%C3%BC.jpg?w=";

    IntStream.range(100, 108)
        .mapToObj(width -> first.sendAsync("GET", url + width, null, "Cookie", "mine"))
        .toList()
        .forEach(reply -> TestImages.assertQuadrants(reply.join().image(), 12));
    await()
        .until(
            () ->
                first
                        .sql(
                            "select from derived where name like '%/original' and writing_until < now() and size = "
                                + PHOTO.length)
                        .size()
                    == 1);

    assertThat(TestImages.size(second.get(url + 300).image())).isEqualTo(new Size(300, 225));
    TestImages.assertQuadrants(second.get(url + 1500).image(), 12);
    assertThat(second.get(url + 300).header("Cache-Control")).matches("public, max-age=5\\d\\d");
    assertThat(second.files("copies")).anyMatch(file -> file.toString().matches(".*\\.(jpg|ycc)"));
    assertThat(origin.requests("/img/a b+c/ü.jpg"))
        .singleElement()
        .satisfies(
            request -> {
              assertThat(request.getRequestHeaders().getFirst("Cookie")).isNull();
              assertThat(request.getRequestHeaders().getFirst("Authorization"))
                  .isEqualTo("Basic bWU6cEBzcw==");
            });
    assertThat(first.metric("tintype_source_bytes_total{source=\"web\"}"))
        .isGreaterThanOrEqualTo(PHOTO.length);
  }

  @Test
  void file_isCheckedAgain_servedWhileTheSourceIsDown_andDroppedWhenGone() {
    String url = WEB + "life.png";
    origin.serve("/img/life.png", RED);
    String etag = first.get(url).expect(200).header("ETag");

    await()
        .until(
            () ->
                color(first, url) == TestImages.RED && origin.requests("/img/life.png").size() > 1);
    assertThat(origin.requests("/img/life.png").get(1).getRequestHeaders())
        .containsKey("If-none-match");
    origin.serve("/img/life.png", BLUE);
    await().until(() -> color(first, url) == TestImages.BLUE);
    assertThat(second.get(url, "If-None-Match", etag).image().getRGB(0, 0))
        .isEqualTo(TestImages.BLUE);

    origin.fail("/img/life.png", 503);
    int asked = origin.requests("/img/life.png").size();
    await()
        .until(
            () ->
                color(first, url) == TestImages.BLUE
                    && origin.requests("/img/life.png").size() > asked);
    assertThat(color(first, url + "?w=20")).isEqualTo(TestImages.BLUE);

    origin.fail("/img/life.png", 404);
    await().until(() -> first.get(url).status() == 404 && second.get(url).status() == 404);
  }

  @Test
  void noCache_isCheckedBeforeUse() {
    origin.serve("/img/strict.png", RED, "Cache-Control", "no-cache");
    assertThat(first.get(WEB + "strict.png").header("Cache-Control")).endsWith("max-age=0");

    origin.serve("/img/strict.png", BLUE, "Cache-Control", "no-cache");

    await().until(() -> color(first, WEB + "strict.png") == TestImages.BLUE);
  }

  @Test
  void delete_forgetsAMissingFile_andAKnownOneWithItsResults_everywhere() {
    String url = "/v1/fetch?w=30&q=75&url=" + UrlText.encode(origin.url("/open/x.png?v=1"));
    byte[] green = TestImages.png(TestImages.solid(41, 31, TestImages.GREEN));
    second.get(url).expectProblem(404, "not_found");
    second.get(url).expectProblem(404, "not_found");
    assertThat(origin.requests("/open/x.png")).hasSize(1);

    for (byte[] file : List.of(green, BLUE)) {
      origin.serve("/open/x.png", file, "Cache-Control", "max-age=600");
      first.delete(url).expect(204);
      await()
          .until(
              () ->
                  second.get(url).status() == 200
                      && color(second, url) == TestImages.decode(file).getRGB(0, 0));
    }
    await()
        .until(
            () ->
                second.files("").stream()
                    .noneMatch(file -> file.toString().contains(Sha256.hex(green))));
    assertThat(first.sql("select from derived where source = '" + Sha256.hex(green) + "'"))
        .isEmpty();
  }

  @Test
  void delete_byUrl_alsoForgetsWhatAnotherRouteFetched() {
    origin.serve("/img/both.png", RED, "Cache-Control", "max-age=600");
    assertThat(color(first, WEB + "both.png")).isEqualTo(TestImages.RED);
    origin.serve("/img/both.png", BLUE);

    first.delete("/v1/fetch?url=" + origin.url("/img/both.png")).expect(204);

    assertThat(color(first, WEB + "both.png")).isEqualTo(TestImages.BLUE);
  }

  @Test
  void folderAndBucket_areRead_andChangesNoticed() throws IOException {
    Map<String, Path> places = Map.of("my-file", folder, "bucket", bucket);
    for (var place : places.entrySet()) {
      String url = "/v1/sources/" + place.getKey() + "/2030/a+b%20c.png";
      Path file =
          Files.write(
              Files.createDirectories(place.getValue().resolve("2030")).resolve("a+b c.png"), RED);
      assertThat(color(first, url)).isEqualTo(TestImages.RED);

      Files.delete(file);
      await().until(() -> first.get(url).status() == 404);
      first.get("/v1/sources/" + place.getKey() + "/2030/").expectProblem(404, "not_found");
    }
  }

  @Test
  void purgeOfAFolder_worksInFoldersAndBuckets_inAnyScript() throws IOException {
    for (var place : Map.of("my-file", folder, "bucket", bucket).entrySet()) {
      String source = "/v1/sources/" + place.getKey() + "/";
      for (String name : List.of("a%20b", "a%20c")) {
        Files.write(
            Files.createDirectories(place.getValue().resolve(name.replace("%20", " ")))
                .resolve("x.png"),
            RED);
        first.get(source + name + "/x.png").expect(200);
      }
      int known = first.sql("select from remote_files").size();

      first.delete(source + "a%20b/").expect(204);

      assertThat(first.sql("select from remote_files")).hasSize(known - 1);
    }
    assertThat(RemoteFile.foldersOf("file:///写真/x"))
        .isNotEqualTo(RemoteFile.foldersOf("file:///画像/x"));
  }

  @Test
  void paths_cannotLeaveTheirSource_orReachOriginals() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("out.png"), Files.write(TestFolders.create().resolve("secret.png"), RED));
    Files.createSymbolicLink(
        folder.resolve("in.png"), Files.write(folder.resolve("plain.png"), RED));
    Files.write(folder.resolve("first/own.png"), RED);
    String hash = first.post("/v1/images", RED).json().getString("sha256");

    first.get("/v1/sources/my_file/in.png").expect(200);
    for (String path :
        List.of(
            "my_file/out.png",
            "my_file/first/own.png",
            "my_file/a/../plain.png",
            "my_file/..%2fsecret.png",
            "my_file/%2fetc/passwd",
            "web/..%2Fopen/x",
            "web/%252e%252e/x",
            "web/..%5cx",
            "web/a%00",
            "bucket/originals/" + hash.substring(0, 2) + "/" + hash,
            "bucket/originals//" + hash.substring(0, 2) + "/" + hash)) {
      first.get("/v1/sources/" + path).expectProblem(403, "source_not_allowed");
    }
    first.get("/v1/sources/nobody/plain.png").expectProblem(404, "not_found");
  }

  @Test
  void fallback_filename_andStoringByUrl() {
    origin
        .serve("/open/photo one.jpg", PHOTO)
        .fail("/img/down.jpg", 500)
        .serve("/img/cut.jpg", Arrays.copyOf(PHOTO, 3000));
    Reply stored =
        first
            .post(
                "/v1/images?url=" + UrlText.encode(origin.url("/open/photo%20one.jpg")),
                new byte[0])
            .expect(201);
    assertThat(stored.json().getString("filename")).isEqualTo("photo one.jpg");
    assertThat(first.get(stored.header("Location") + "/original").bytes()).isEqualTo(PHOTO);
    assertThat(first.post("/v1/images?url=anything", RED).expect(201).header("Tintype-Ignored"))
        .isEqualTo("url");
    first
        .post("/v1/images?url=" + origin.url("/img/down.jpg"), new byte[0])
        .expectProblem(403, "source_not_allowed");

    for (String name : List.of("absent.jpg", "down.jpg", "cut.jpg")) {
      Reply reply =
          first.get(
              WEB
                  + name
                  + "?w=80&download=1&filename=a%22%0D%C3%A9&fallback="
                  + stored.json().getString("id"));
      TestImages.assertQuadrants(reply.image(), 12);
      assertThat(reply.header("Cache-Control")).isEqualTo("public, max-age=10");
      assertThat(reply.header("Content-Disposition"))
          .isEqualTo("attachment; filename=\"a__.jpg\"; filename*=UTF-8''a%22%C3%A9.jpg");
    }
    first.get(WEB + "absent.jpg?fallback=" + "A".repeat(22)).expectInvalid("fallback");
  }

  private static int color(TestService service, String url) {
    return service.get(url).image().getRGB(0, 0);
  }
}
