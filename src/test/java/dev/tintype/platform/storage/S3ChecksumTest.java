package dev.tintype.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.ServiceProcess;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.settings.Environment;
import dev.tintype.imaging.TestImages;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class S3ChecksumTest {
  private final TestS3 s3 = TestS3.shared();
  private final byte[] png = TestImages.png(TestImages.quadrants(900, 600));

  @Test
  void byDefault_anOriginalCarriesItsHash() throws IOException {
    try (FussyS3 server = new FussyS3();
        TestService service = TestService.start(s3.settings(s3.newBucket(), server.setting()))) {
      service.upload(png);
      assertThat(server.writes())
          .extracting(headers -> headers.get("x-amz-checksum-sha256"))
          .contains(Base64.getEncoder().encodeToString(Sha256.newDigest().digest(png)));
    }
  }

  @Test
  void serverWithoutChecksums_isNamedInTheLog_andWorksOnceTheyAreOff() throws Exception {
    Pattern checksum = Pattern.compile("(?i)checksum|x-amz-trailer|aws-chunked");
    try (FussyS3 server =
        new FussyS3().judging(headers -> checksum.matcher(headers.toString()).find() ? 501 : 0)) {
      String database = "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase();
      try (ServiceProcess service =
          ServiceProcess.start(s3.settings(s3.newBucket(), server.setting(), database))) {
        service.post("/v1/images", png).expectProblem(503, "dependency_unavailable");
        await()
            .until(() -> service.log().contains("AWS_REQUEST_CHECKSUM_CALCULATION=when_required"));
      }
      try (TestService service =
          TestService.start(
              s3.settings(
                  s3.newBucket(),
                  server.setting(),
                  "AWS_REQUEST_CHECKSUM_CALCULATION=WHEN_REQUIRED"))) {
        assertThat(service.get(service.upload(png) + "/original").expect(200).bytes())
            .isEqualTo(png);
        // The reduced copies get through too.
        await().until(() -> server.writes().size() > 1);
      }
    }
  }

  @Test
  void otherValue_isRefused() {
    Environment env =
        new Environment(
            Map.of("TINTYPE_STORAGE", "s3://photos", "AWS_REQUEST_CHECKSUM_CALCULATION", "off"));
    assertThatThrownBy(() -> Backend.read(env))
        .hasMessageContainingAll("AWS_REQUEST_CHECKSUM_CALCULATION", "when_required");
  }
}
