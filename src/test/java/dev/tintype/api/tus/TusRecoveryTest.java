package dev.tintype.api.tus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.NodeTools;
import dev.tintype.Noise;
import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TusRecoveryTest {
  private final byte[] png = Noise.png(300, 300);
  private TestService service;
  private TusClient tus;

  @BeforeEach
  void start() {
    service = TestService.start("TINTYPE_SWEEP_INTERVAL=1s");
    tus = new TusClient(service);
  }

  @AfterEach
  void stop() {
    service.close();
  }

  private TestService replica(String... settings) {
    Stream<String> shared =
        Stream.of(
            "TINTYPE_DATABASE_URL=" + service.databaseUrl(),
            "TINTYPE_DATA_DIR=" + service.dataDir());
    return TestService.start(Stream.concat(shared, Stream.of(settings)).toArray(String[]::new));
  }

  private long count(String table) {
    return service.sql("select count(*) from " + table).getFirst().getLong(0);
  }

  private void awaitBlobs(int expected) {
    await().untilAsserted(() -> assertThat(count("blob_claims")).isZero());
    assertThat(service.files("blobs")).hasSize(expected);
  }

  private void awaitSpooled() {
    await()
        .until(
            () -> service.files("tmp").stream().anyMatch(file -> file.toFile().length() > 90_000));
  }

  private static JsonObject client(Path file, JsonObject options, String stopAt) throws Exception {
    String output =
        NodeTools.run(
            "tus", "upload.js", file.toString(), options.put("chunkSize", 50_000).encode(), stopAt);
    return new JsonObject(
        output.lines().filter(line -> line.startsWith("{")).findFirst().orElseThrow());
  }

  @Test
  void realClient_resumesAfterARestartAndOnAnotherReplica(@TempDir Path folder) throws Exception {
    Path file = Files.write(folder.resolve("image"), png);
    JsonObject begun =
        client(
            file,
            JsonObject.of("endpoint", service.url("/v1/uploads"), "uploadDataDuringCreation", true),
            "100000");
    String upload = URI.create(begun.getString("url")).getPath();
    service.close();
    service = replica("TINTYPE_SWEEP_INTERVAL=1s");
    assertThat(
            client(file, JsonObject.of("uploadUrl", service.url(upload)), "150000")
                .getInteger("sent"))
        .isEqualTo(50_000);

    try (TestService other = replica()) {
      JsonObject done =
          client(
              file, JsonObject.of("uploadUrl", other.url(upload), "overridePatchMethod", true), "");
      assertThat(done.getInteger("sent")).isEqualTo(png.length - 150_000);
      String image = "/v1/images/" + done.getString("image");
      assertThat(service.get(image + "/original").bytes()).isEqualTo(png);
      assertThat(service.get(image).json().getMap())
          .containsEntry("filename", "Grüße.png")
          .containsEntry("title", "夕焼け");
      awaitBlobs(1);
    }
  }

  @Test
  void droppedConnection_keepsWhatArrivedUnlessItHadAChecksum() throws Exception {
    String upload = tus.create(png.length);
    String length = "Content-Length: " + png.length;
    try (RawHttp patch =
        tus.begin(upload, 0, length, "Upload-Checksum: " + TusClient.checksum("sha1", png))) {
      patch.write(Arrays.copyOf(png, 150_000));
      awaitSpooled();
    }
    await().until(() -> service.metric("tintype_uploads_active") == 0);
    assertThat(tus.offset(upload)).isZero();

    try (RawHttp patch = tus.begin(upload, 0, length)) {
      patch.write(Arrays.copyOf(png, 150_000));
      awaitSpooled();
    }
    await().until(() -> tus.offset(upload) > 90_000);
    assertThat(tus.original(tus.patch(upload, png, tus.offset(upload), png.length))).isEqualTo(png);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void patch_overtakenOnAnotherReplica_changesNothing(boolean last) throws IOException {
    String upload = tus.create(png.length);
    int end = last ? png.length : 200_000;
    try (TestService other = replica();
        RawHttp slow = tus.begin(upload, 0, "Content-Length: " + end)) {
      slow.write(Arrays.copyOf(png, 150_000));
      awaitSpooled();
      new TusClient(other).patch(upload, png, 0, 5000).expect(204);
      assertThat(slow.write(Arrays.copyOfRange(png, 150_000, end)).response())
          .contains("offset_conflict");
    }
    assertThat(tus.original(tus.patch(upload, png, 5000, png.length))).isEqualTo(png);
    assertThat(count("images")).isOne();
    awaitBlobs(1);
  }

  @Test
  void lastPatch_sentManyTimesAtOnce_makesOneRecord() {
    String upload = tus.create(png.length);
    tus.patch(upload, png, 0, 5000).expect(204);
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      List<CompletableFuture<Reply>> replies =
          IntStream.range(0, 8)
              .mapToObj(
                  _ ->
                      CompletableFuture.supplyAsync(
                          () -> tus.patch(upload, png, 5000, png.length), threads))
              .toList();
      assertThat(replies.stream().map(reply -> reply.join().status()))
          .containsOnlyOnce(204)
          .containsOnly(204, 409);
    }
    assertThat(tus.original(tus.head(upload))).isEqualTo(png);
    assertThat(count("images")).isOne();
  }

  @Test
  void finish_failingForAWhile_needsOnlyTheLastByteAgain() {
    service.sql(
        """
        create function refuse() returns trigger language plpgsql
        as $$ begin raise exception 'busy' using errcode = '53300'; end $$
        """);
    service.sql("create trigger busy before insert on images execute function refuse()");
    String upload = tus.create(png.length);
    int last = png.length - 1;
    tus.patch(upload, png, 0, png.length).expectProblem(503, "dependency_unavailable");
    assertThat(tus.offset(upload)).isEqualTo(last);
    tus.patch(upload, png, last, png.length).expect(503);

    service.sql("drop trigger busy on images");
    assertThat(tus.original(tus.patch(upload, png, last, png.length))).isEqualTo(png);
    assertThat(count("images")).isOne();
    awaitBlobs(1);
  }

  @Test
  void piece_equalToAnImage_isNeitherTakenWithItNorTakesIt() {
    byte[] padded = Arrays.copyOf(png, png.length + 10);
    String image = service.upload(png);
    String ended = tus.create(padded.length);
    tus.patch(ended, padded, 0, png.length).expect(204);
    tus.send("DELETE", ended, null).expect(204);
    tus.send("DELETE", ended, null).expectProblem(404, "not_found");
    awaitBlobs(1);
    assertThat(service.get(image + "/original").bytes()).isEqualTo(png);

    String upload = tus.create(padded.length);
    tus.patch(upload, padded, 0, png.length).expect(204);
    service.delete(image).expect(204);
    assertThat(tus.original(tus.patch(upload, padded, png.length, padded.length)))
        .isEqualTo(padded);
    awaitBlobs(1);
  }

  @Test
  void expiry_removesTheUploadAndItsPieces() {
    try (TestService brief = replica("TINTYPE_UPLOAD_EXPIRY=5s")) {
      tus.patch(tus.create(png.length), png, 0, 2000).expect(204);
      String upload = new TusClient(brief).create(png.length);
      tus.patch(upload, png, 0, 5000).expect(204);
      await().until(() -> count("uploads") == 1 && count("blob_claims") == 1);
      tus.head(upload).expect(404);
      assertThat(service.files("blobs"))
          .singleElement()
          .matches(file -> file.toFile().length() == 2000);
    }
  }
}
