package dev.tintype.api.tus;

import static dev.tintype.api.tus.TusClient.base64;
import static dev.tintype.api.tus.TusClient.checksum;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.Noise;
import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TusProtocolTest {
  private final TestService service = TestService.shared();
  private final TusClient tus = new TusClient(service);
  private final byte[] png = Noise.png(60, 60);

  @Test
  void options_namesTheVersionExtensionsAndLimit() {
    Reply reply = service.send("OPTIONS", "/v1/uploads", null).expect(204);
    assertThat(reply.header("Tus-Version")).isEqualTo("1.0.0");
    assertThat(reply.header("Tus-Extension").split(","))
        .contains("creation", "termination", "expiration", "checksum");
    assertThat(reply.header("Tus-Max-Size")).isEqualTo("104857600");
  }

  @Test
  void upload_inPieces_givesALabelledRecord() {
    String metadata = "name " + base64("a/ü.png") + ",flag,description " + base64("<b>");
    String upload = tus.create(png.length, "Upload-Metadata", metadata);
    Reply first = tus.patch(upload, png, 0, 3).expect(204);
    assertThat(first.header("Upload-Offset")).isEqualTo("3");
    assertThat(first.header("Tintype-Image-Id")).isNull();
    assertThat(
            DateTimeFormatter.RFC_1123_DATE_TIME.parse(
                first.header("Upload-Expires"), Instant::from))
        .isCloseTo(Instant.now().plus(Duration.ofDays(1)), within(5, ChronoUnit.MINUTES));
    tus.patch(upload, png, 3, 3).expect(204);
    tus.patch(upload, png, 3, 2000).expect(204);
    String id = tus.patch(upload, png, 2000, png.length).expect(204).header("Tintype-Image-Id");

    Reply head = tus.head(upload).expect(200);
    assertThat(tus.original(head)).isEqualTo(png);
    assertThat(head.response().headers().map())
        .containsEntry("tintype-image-id", List.of(id))
        .containsEntry("upload-offset", List.of("" + png.length))
        .containsEntry("upload-length", List.of("" + png.length))
        .containsEntry("upload-metadata", List.of(metadata))
        .containsEntry("tus-resumable", List.of("1.0.0"))
        .containsEntry("cache-control", List.of("no-store"));
    assertThat(service.get("/v1/images/" + id).json().getMap())
        .containsEntry("filename", "ü.png")
        .containsEntry("description", "<b>")
        .containsEntry("width", 60);
    assertThat(tus.patch(upload, png, png.length, png.length).header("Tintype-Image-Id"))
        .isEqualTo(id);
    tus.send("DELETE", upload, null).expect(204);
    service.get("/v1/images/" + id).expect(200);
  }

  @Test
  void create_withBadHeaders_isRefused() {
    Reply unversioned = service.post("/v1/uploads", "", "Upload-Length", "5");
    unversioned.expectProblem(412, "unsupported_version");
    assertThat(unversioned.header("Tus-Version")).isEqualTo("1.0.0");
    tus.send("POST", "/v1/uploads", null).expectInvalid("Upload-Length");
    tus.send("POST", "/v1/uploads", null, "Upload-Defer-Length", "2")
        .expectInvalid("Upload-Defer-Length");
    tus.tryCreate(5, "Upload-Defer-Length", "1").expectInvalid("Upload-Defer-Length");
    tus.tryCreate(-1).expectInvalid("Upload-Length");
    tus.tryCreate(0).expectProblem(400, "no_file");
    tus.tryCreate((100 << 20) + 1).expectProblem(413, "file_too_large");
    tus.tryCreate(5, "Upload-Concat", "whole").expectInvalid("Upload-Concat");
    tus.tryCreate(5, "Upload-Metadata", "title " + base64("x".repeat(501))).expectInvalid("title");
    for (String metadata : List.of("title !", "a,a", "title /w==", "a YQ== YQ==")) {
      tus.tryCreate(5, "Upload-Metadata", metadata).expectInvalid("Upload-Metadata");
    }
  }

  @Test
  void patch_thatDoesNotFit_changesNothing() throws IOException {
    String upload = tus.create(100);
    tus.patch(upload, png, 0, 10).expect(204);
    tus.patch(upload, png, 0, 10).expectProblem(409, "offset_conflict");
    tus.patch(upload, png, 11, 20).expectProblem(409, "offset_conflict");
    tus.patch(upload, png, 10, 101).expectProblem(413, "file_too_large");
    tus.send("PATCH", upload, png, "Upload-Offset", "10").expectProblem(415, "unsupported_type");
    tus.send("POST", upload, null).expectInvalid("X-HTTP-Method-Override");
    try (RawHttp chunked = tus.begin(upload, 10, "Transfer-Encoding: chunked")) {
      assertThat(chunked.chunk(new byte[50]).chunk(new byte[41]).response())
          .contains("file_too_large");
    }
    assertThat(tus.offset(upload)).isEqualTo(10);
    tus.patch("/v1/uploads/%00", png, 0, 1).expectProblem(404, "not_found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sha1", "sha256", "sha512", "md5"})
  void patch_withAChecksum_keepsOnlyAMatchingBody(String algorithm) throws Exception {
    String upload = tus.create(png.length);
    String sum = checksum(algorithm, png);
    byte[] damaged = png.clone();
    damaged[1] = 0;
    tus.patch(upload, damaged, 0, png.length, "Upload-Checksum", sum)
        .expectProblem(460, "checksum_mismatch");
    for (String bad : List.of("crc32 AAAAAA==", algorithm, algorithm + " AAAA", algorithm + " !")) {
      tus.patch(upload, png, 0, png.length, "Upload-Checksum", bad)
          .expectInvalid("Upload-Checksum");
    }
    assertThat(tus.original(tus.patch(upload, png, 0, png.length, "Upload-Checksum", sum)))
        .isEqualTo(png);
  }

  @Test
  void patch_ofAWrongType_endsTheUploadAtTheFirstKilobyte() throws IOException {
    byte[] text = "plain words ".repeat(100).getBytes(UTF_8);
    String upload = tus.create(1_000_000);
    tus.patch(upload, text, 0, 1000).expect(204);
    try (RawHttp rest = tus.begin(upload, 1000, "Content-Length: 999000")) {
      assertThat(rest.write(Arrays.copyOf(text, 24)).response())
          .contains("unsupported_type", "text/plain");
    }
    tus.head(upload).expect(404);
  }

  @Test
  void finish_ofACorruptImage_endsTheUpload() {
    String upload = tus.create(3000);
    tus.patch(upload, png, 0, 2000).expect(204);
    tus.patch(upload, png, 2000, 3000).expectProblem(422, "corrupt_image");
    tus.head(upload).expect(404);
  }

  @Test
  void patch_pastTheLimitOfPieces_mustBeTheLast() {
    byte[] file = Noise.png(50, 50);
    String upload = tus.create(file.length);
    tus.patch(upload, file, 0, 1).expect(204);
    String id = upload.substring(upload.lastIndexOf('/') + 1);
    service.sql("update uploads set pieces = 2000 where id = '%s'".formatted(id));
    tus.patch(upload, file, 1, 2).expectProblem(413, "too_many_pieces");
    service.sql(
        """
        insert into upload_pieces
        select upload_id, n, 0, sha256, claim from upload_pieces, generate_series(2, 2000) n
        where upload_id = '%s'
        """
            .formatted(id));
    assertThat(tus.original(tus.patch(upload, file, 1, file.length).expect(204))).isEqualTo(file);
  }
}
