package dev.tintype.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Relay;
import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.settings.Environment;
import dev.tintype.imaging.TestImages;
import dev.tintype.platform.disk.Scratch;
import io.vertx.core.Future;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class S3BlobStoreTest extends BlobStoreContract {
  private final TestS3 s3 = TestS3.shared();
  private Path bucket;

  @Override
  String[] settings() throws IOException {
    bucket = s3.newBucket();
    return s3.settings(bucket);
  }

  @Override
  BlobStore open(Scratch scratch) {
    return open(scratch, s3.settings(bucket));
  }

  private S3BlobStore open(Scratch scratch, String[] settings) {
    Backend backend = Backend.read(new Environment(TestService.environment(settings)));
    return new S3BlobStore(
        TestPostgres.VERTX,
        (S3Settings) backend,
        PgConnectOptions.fromUri(service.databaseUrl()),
        disk,
        scratch);
  }

  @Override
  boolean holds(String hash) {
    return Files.exists(bucket.resolve("originals/" + hash.substring(0, 2) + "/" + hash));
  }

  @ParameterizedTest
  @ValueSource(strings = {"AWS_SECRET_ACCESS_KEY=wrong", "TINTYPE_STORAGE=s3://no-such-bucket"})
  void calls_badKeyOrBucket_areUnavailableRatherThanNotFound(String setting) throws IOException {
    Blob blob = stored(10);
    try (S3BlobStore bad =
        open(new Scratch(disk, temporary, Duration.ofHours(1)), s3.settings(bucket, setting))) {
      assertFails(bad.check(), ErrorCode.DEPENDENCY_UNAVAILABLE);
      assertFails(bad.put(blob.hash(), blob.file()), ErrorCode.DEPENDENCY_UNAVAILABLE);
      assertFails(
          bad.withFile(blob.hash(), Future::succeededFuture), ErrorCode.DEPENDENCY_UNAVAILABLE);
    }
  }

  @Test
  void check_missingBucket_saysSo() throws IOException {
    String[] settings = s3.settings(bucket, "TINTYPE_STORAGE=s3://no-such-bucket");
    try (S3BlobStore bad = open(new Scratch(disk, temporary, Duration.ofHours(1)), settings)) {
      assertThatThrownBy(() -> bad.check().await()).hasMessageContaining("bucket does not exist");
    }
  }

  @Test
  void http_silentServer_gives503WhileCopiesServeAndThenRecovers() throws IOException {
    try (Relay relay = new Relay("127.0.0.1", s3.port());
        TestService own =
            TestService.start(
                s3.settings(
                    s3.newBucket(), "AWS_ENDPOINT_URL_S3=http://127.0.0.1:" + relay.port()))) {
      byte[] png = TestImages.png(TestImages.quadrants(900, 600));
      String image = own.upload(png);

      relay.setSilent(true);
      CompletableFuture<Reply> download = own.sendAsync("GET", image + "/original", null);
      TestImages.assertQuadrants(own.get(image + "/render?w=100").image(), 8);
      own.management("/readyz").expect(503);
      download.join().expectProblem(503, "dependency_unavailable");

      relay.setSilent(false);
      assertThat(own.get(image + "/original").expect(200).bytes()).isEqualTo(png);
    }
  }
}
