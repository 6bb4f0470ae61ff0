package dev.tintype.api.tus;

import static dev.tintype.api.tus.TusClient.base64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.base.hash.RandomIds;
import io.vertx.core.buffer.Buffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TusConcatenationTest {
  private static final String CONCAT = "Upload-Concat";
  private static final String IMAGE = "Tintype-Image-Id";
  private final TestService service = TestService.shared();
  private final TusClient tus = new TusClient(service);
  private final byte[] png = Noise.png(60, 60);
  private final int end = png.length;

  private static String id(String upload) {
    return upload.substring(upload.lastIndexOf('/') + 1);
  }

  private void assertRefused(String urls, String reason) {
    assertThat(tus.join(urls).expectInvalid(CONCAT).getString("detail")).contains(reason);
  }

  @Test
  void final_joinsInItsOwnOrder_underItsOwnMetadata() {
    String last = tus.part(png, 6000, end, "Upload-Metadata", "description " + base64("a part"));
    String empty = tus.create(0, CONCAT, "partial");
    String middle = tus.createDeferred(CONCAT, "partial");
    tus.patch(middle, png, 0, 0).expect(204);
    tus.patch(middle, Arrays.copyOfRange(png, 3, 6000), 0, 5997).expect(204);
    tus.patch(middle, new byte[5997], 5997, 5997, "Upload-Length", "5997").expect(204);
    String urls =
        "%s  %s https://proxy.invalid/media/files/%s?a=/b %s"
            .formatted(service.url(tus.part(png, 0, 3)), empty, id(middle), last);

    Reply made = tus.join(urls, "Upload-Metadata", "title " + base64("Whole")).expect(201);

    assertThat(tus.original(made)).isEqualTo(png);
    assertThat(service.get("/v1/images/" + made.header(IMAGE)).json().getMap())
        .containsEntry("title", "Whole")
        .containsEntry("description", null);
    assertThat(tus.head(made.header("Location")).expect(200).response().headers().map())
        .containsEntry("upload-concat", List.of("final;" + urls))
        .containsEntry("upload-offset", List.of("" + end))
        .containsEntry("upload-length", List.of("" + end))
        .containsEntry("tintype-image-id", List.of(made.header(IMAGE)));
    assertThat(tus.head(middle).expect(200).response().headers().map())
        .containsEntry("upload-concat", List.of("partial"))
        .containsEntry("upload-offset", List.of("5997"))
        .containsEntry("upload-length", List.of("5997"))
        .containsKey("upload-expires")
        .doesNotContainKey("tintype-image-id");
    tus.patch(made.header("Location"), png, end, end).expectProblem(403, "forbidden");
    tus.patch(made.header("Location"), png, 0, 1).expectProblem(403, "forbidden");
    tus.patch(last, png, end - 6000, end).expectProblem(413, "file_too_large");
  }

  @Test
  void final_ofUnfitParts_saysWhy() {
    String whole = tus.part(png, 0, end);
    String begun = tus.create(10, CONCAT, "partial");
    tus.patch(begun, png, 0, 4).expect(204);
    String expired = tus.part(png, 0, 5);
    service.sql("update uploads set expires_at = now() where id = '+%s'".formatted(id(expired)));

    assertRefused(whole + " " + begun, id(begun) + " is unfinished: it has 4 of 10 bytes");
    assertRefused(tus.createDeferred(CONCAT, "partial"), "unfinished");
    assertRefused(expired, "does not exist");
    assertRefused("/v1/uploads/" + RandomIds.next(), "does not exist");
    assertRefused(tus.create(5), "was not created with");
    assertRefused(tus.join(whole).expect(201).header("Location"), "was not created with");
    assertRefused("/v1/uploads/", "not the URL of an upload");
    assertRefused("", "URLs");
    assertRefused((whole + " ").repeat(101), "at most 100");
    tus.join(whole, "Upload-Length", "" + end).expectInvalid("Upload-Length");
    tus.send("POST", "/v1/uploads", png, CONCAT, "final;" + whole).expectProblem(403, "forbidden");
    tus.join(tus.create(0, CONCAT, "partial")).expectProblem(400, "no_file");
    tus.join(tus.part(new byte[2000], 0, 2000)).expectProblem(415, "unsupported_type");
    tus.join(tus.part(png, 0, 3000)).expectProblem(422, "corrupt_image");
    service.sql("update uploads set pieces = 2000 where id = '+%s'".formatted(id(whole)));
    tus.join((whole + " ").repeat(6)).expectProblem(413, "too_many_pieces");
  }

  @Test
  void part_mayBeUsedTwice_andInTwoFinals() {
    String image = tus.part(png, 0, end);
    String tail = tus.part(new byte[] {1, 2}, 0, 2);

    assertThat(tus.original(tus.join(image + " " + tail + " " + tail)))
        .isEqualTo(Buffer.buffer(png).appendBytes(new byte[] {1, 2, 1, 2}).getBytes());
    Reply plain = tus.join(image);
    Reply titled = tus.join(image, "Upload-Metadata", "title " + base64("Other"));
    assertThat(titled.header(IMAGE)).isNotEqualTo(plain.header(IMAGE));
    assertThat(tus.original(titled)).isEqualTo(png);

    service.delete("/v1/images/" + plain.header(IMAGE)).expect(204);
    assertThat(tus.original(tus.join(image))).isEqualTo(png);
  }

  /** The first release finds an upload by the id in its URL, and refuses any other shape of id. */
  @Test
  void firstRelease_findsOnlyPlainUploads() {
    String part = tus.part(png, 0, end);
    String lookUp = "select * from uploads where id = '%s'";

    assertThat(service.sql(lookUp.formatted(id(tus.create(5))))).hasSize(1);
    for (String upload : List.of(part, tus.createDeferred(), tus.join(part).header("Location"))) {
      assertThat(service.sql(lookUp.formatted(id(upload)))).isEmpty();
      assertThat(RandomIds.isWellFormed("+" + id(upload))).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "postgres", "s3"})
  void twoReplicas_makeOneRecordOfARepeatedFinal_andLeaveNoPiece(String store) throws Exception {
    String[] common = {
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
      "TINTYPE_SWEEP_INTERVAL=1s",
      store.equals("file") ? "TINTYPE_DATA_DIR=" + TestFolders.create() : "TINTYPE_STORAGE=" + store
    };
    String[] settings =
        store.equals("s3")
            ? TestS3.shared().settings(TestS3.shared().newBucket(), common[0], common[1])
            : common;
    try (TestService one = TestService.start(settings);
        TestService other = TestService.start(settings)) {
      TusClient first = new TusClient(one);
      TusClient second = new TusClient(other);
      String front = first.createDeferred(CONCAT, "partial");
      second.patch(front, png, 0, 2000).expect(204);
      first.patch(front, png, 2000, 5000, "Upload-Length", "5000").expect(204);
      String urls = front + " " + second.part(png, 5000, end);
      assertThat(one.sql("select from images")).isEmpty();

      String[] headers = {"Tus-Resumable", "1.0.0", CONCAT, "final;" + urls};
      List<CompletableFuture<Reply>> replies =
          IntStream.range(0, 4)
              .mapToObj(
                  n -> (n % 2 == 0 ? one : other).sendAsync("POST", "/v1/uploads", null, headers))
              .toList();
      Reply made = replies.getFirst().join();
      assertThat(replies.stream().map(reply -> reply.join().expect(201).header(IMAGE)))
          .containsOnly(made.header(IMAGE));
      second.send("DELETE", front, null).expect(204);
      assertThat(first.join(urls).expect(201).header(IMAGE)).isEqualTo(made.header(IMAGE));
      assertThat(one.sql("select from images")).hasSize(1);

      await().until(() -> one.sql("select from blob_claims").size() == 1);
      one.sql(
          "with c as (update blob_claims set expires_at = now()) update uploads set expires_at = now()");
      await()
          .until(
              () ->
                  one.sql("select from blob_claims union all select from upload_concats")
                      .isEmpty());
      assertThat(second.original(made)).isEqualTo(png);
      assertThat(one.files("blobs")).hasSize(store.equals("file") ? 1 : 0);
      assertThat(one.sql("select from blobs")).hasSize(store.equals("postgres") ? 1 : 0);
    }
  }
}
