package dev.tintype.api.tus;

import static dev.tintype.api.tus.TusClient.checksum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Noise;
import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TusDeferredTest {
  private static final String LENGTH = "Upload-Length";
  private static final String DEFER = "Upload-Defer-Length";
  private static final int LIMIT = 32 * 1024;
  private static TestService service;
  private final TusClient tus = new TusClient(service);
  private final byte[] png = Noise.png(60, 60);
  private final int end = png.length;

  @BeforeAll
  static void start() {
    service = TestService.start("TINTYPE_MAX_UPLOAD_SIZE=" + LIMIT);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private void assertDeferredAt(String upload, int offset) {
    Reply head = tus.head(upload).expect(200);
    assertThat(head.header(DEFER)).isEqualTo("1");
    assertThat(head.header(LENGTH)).isNull();
    assertThat(head.header("Upload-Offset")).isEqualTo("" + offset);
  }

  @Test
  void length_givenMidway_neverChanges() {
    String upload = tus.createDeferred();
    assertDeferredAt(upload, 0);
    tus.patch(upload, png, 0, 2000).expect(204);
    tus.patch(upload, png, 2000, 2000, LENGTH, "1999").expectInvalid(LENGTH);
    tus.patch(upload, png, 2000, 2000, LENGTH, "-1").expectInvalid(LENGTH);
    tus.patch(upload, png, 2000, 3000, LENGTH, "2500").expectProblem(413, "file_too_large");
    assertDeferredAt(upload, 2000);

    tus.patch(upload, png, 2000, 3000, LENGTH, "" + end).expect(204);

    assertThat(tus.head(upload).header(LENGTH)).isEqualTo("" + end);
    assertThat(tus.head(upload).header(DEFER)).isNull();
    tus.patch(upload, png, 3000, 4000, LENGTH, "" + (end + 1)).expectInvalid(LENGTH);
    tus.patch(upload, png, 3000, 4000, LENGTH, "" + end).expect(204);
    assertThat(tus.original(tus.patch(upload, png, 4000, end))).isEqualTo(png);
  }

  @Test
  void length_givenByAnEmptyPatch_isKept() {
    String upload = tus.createDeferred();
    tus.patch(upload, png, 0, 0, LENGTH, "0").expectProblem(400, "no_file");
    tus.patch(upload, png, 0, 0, LENGTH, "" + end).expect(204);

    assertThat(tus.original(tus.patch(upload, png, 0, end))).isEqualTo(png);
  }

  @Test
  void emptyLastPatch_thatFails_leavesTheLengthOpen_soNoClientSeesSuccess() {
    String upload = tus.createDeferred();
    assertThat(tus.patch(upload, png, 0, end).expect(204).header("Tintype-Image-Id")).isNull();
    service.sql(
        """
        create function refuse() returns trigger language plpgsql
        as $$ begin raise exception 'busy' using errcode = '53300'; end $$
        """);
    service.sql("create trigger busy before insert on images execute function refuse()");
    Reply failed = tus.patch(upload, png, end, end, LENGTH, "" + end);
    service.sql("drop trigger busy on images");

    failed.expectProblem(503, "dependency_unavailable");
    assertThat(failed.header("Tus-Resumable")).isEqualTo("1.0.0");
    assertDeferredAt(upload, end);
    assertThat(tus.original(tus.patch(upload, png, end, end, LENGTH, "" + end))).isEqualTo(png);
    assertThat(tus.head(upload).header(LENGTH)).isEqualTo("" + end);
  }

  @Test
  void creationWithBytes_andChecksums_work() throws Exception {
    byte[] first = Arrays.copyOf(png, 1500);
    String[] headers = {
      DEFER, "1", "Content-Type", TusClient.DATA, "Upload-Checksum", checksum("sha1", first)
    };
    String upload = tus.send("POST", "/v1/uploads", first, headers).expect(201).header("Location");

    tus.patch(upload, png, 1500, end, LENGTH, "" + end, "Upload-Checksum", checksum("md5", first))
        .expectProblem(460, "checksum_mismatch");

    assertDeferredAt(upload, 1500);
    String sum = checksum("md5", Arrays.copyOfRange(png, 1500, end));
    assertThat(
            tus.original(
                tus.patch(upload, png, 1500, end, LENGTH, "" + end, "Upload-Checksum", sum)))
        .isEqualTo(png);
  }

  @Test
  void sizeLimit_holdsWhileTheLengthIsUnknown() throws IOException {
    byte[] padded = Arrays.copyOf(png, LIMIT + 1);
    String upload = tus.createDeferred();
    tus.patch(upload, padded, 0, 0, LENGTH, "" + (LIMIT + 1)).expectProblem(413, "file_too_large");
    tus.patch(upload, padded, 0, LIMIT + 1).expectProblem(413, "file_too_large");
    tus.patch(upload, padded, 0, LIMIT).expect(204);
    try (RawHttp chunked = tus.begin(upload, LIMIT, "Transfer-Encoding: chunked")) {
      assertThat(chunked.chunk(new byte[1]).response()).contains("file_too_large");
    }

    assertDeferredAt(upload, LIMIT);
    assertThat(tus.original(tus.patch(upload, padded, LIMIT, LIMIT, LENGTH, "" + LIMIT)))
        .isEqualTo(Arrays.copyOf(png, LIMIT));
  }

  @Test
  void wrongType_endsTheUploadAtTheFirstKilobyte() {
    String upload = tus.createDeferred();

    tus.patch(upload, new byte[2000], 0, 2000).expectProblem(415, "unsupported_type");

    tus.head(upload).expect(404);
  }

  @Test
  void parts_countTogetherAgainstTheLimit() {
    String part = tus.part(Arrays.copyOf(png, LIMIT / 2 + 1), 0, LIMIT / 2 + 1);

    tus.join(part + " " + part).expectProblem(413, "file_too_large");
    tus.tryCreate(LIMIT + 1, "Upload-Concat", "partial").expectProblem(413, "file_too_large");
  }
}
