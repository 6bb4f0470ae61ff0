package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import dev.tintype.platform.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BlobLifecycleTest {
  private TestService service;

  @BeforeEach
  void start() {
    service = TestService.start("TINTYPE_SWEEP_INTERVAL=1s");
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void delete_removesTheBlobAndAllMadeFromItWithTheLastRecord() {
    byte[] jpeg = Noise.jpeg(900, 600);
    String first = service.upload(jpeg);
    String second = service.upload(jpeg);
    service.get(first + "/render?w=100").expect(200);
    assertThat(service.files("blobs")).hasSize(1);

    service.delete(first).expect(204);
    service.get(first + "/render?w=100").expectProblem(404, "not_found");
    assertThat(service.get(second + "/original").bytes()).isEqualTo(jpeg);

    service.delete(second).expect(204);
    assertThat(service.files("")).isEmpty();
    assertThat(service.metric("tintype_cache_bytes")).isZero();
  }

  @Test
  void delete_racingAnUploadOfTheSameBytes_neverTakesItsBlob() {
    byte[] png = Noise.png(8, 8);
    String current = service.upload(png);
    for (int round = 0; round < 100; round++) {
      CompletableFuture<Reply> upload = service.sendAsync("POST", "/v1/images", png);
      // A few round trips shift the deletion across the upload's steps.
      IntStream.range(0, round % 10).forEach(_ -> service.get("/v1/images?limit=1"));
      service.delete(current).expect(204);
      current = upload.join().expect(201).header("Location");
      assertThat(service.get(current + "/original").expect(200).bytes()).isEqualTo(png);
    }
  }

  @Test
  void sweep_removesWhatACrashLeftAndNothingElse() throws IOException {
    byte[] kept = Noise.png(8, 8);
    String image = service.upload(kept);
    String orphan = "a".repeat(64);
    String underWay = "b".repeat(64);
    Path orphanBlob = leave("blobs/aa/" + orphan);
    Path blobUnderWay = leave("blobs/bb/" + underWay);
    Path foreign = leave("tmp/someone-elses");
    List<Path> leftovers =
        List.of(
            orphanBlob,
            leave("tmp/tintype-1"),
            leave("blobs/incoming/tintype-2"),
            leave("copies/incoming/tintype-3"));
    service.sql(
        """
        insert into blob_claims (sha256, expires_at)
        values ('%s', now()), ('%s', now()), ('%3$s', now()), ('%3$s', now() + interval '1 hour')
        """
            .formatted(orphan, Sha256.hex(kept), underWay));

    await().until(() -> service.sql("select from blob_claims").size() == 1);
    await().until(() -> leftovers.stream().noneMatch(Files::exists));
    assertThat(blobUnderWay).exists();
    assertThat(foreign).exists();
    assertThat(service.get(image + "/original").bytes()).isEqualTo(kept);
  }

  @Test
  void upload_whoseRowCannotBeWritten_leavesNoBlob() {
    service.sql("alter table images add check (false)");
    service.post("/v1/images", Noise.jpeg(900, 600)).expectProblem(500, "internal_error");
    assertThat(service.files("")).isEmpty();
  }

  @Test
  void render_startsFromACopy_andRebuildsMissingOrDamagedOnes() throws IOException {
    String render = service.upload(TestImages.jpeg(TestImages.quadrants(1600, 1200))) + "/render";
    assertThat(service.files("copies")).hasSize(1);

    Disk.deleteTree(service.files("copies").getFirst().getParent());
    TestImages.assertColor(service.get(render + "?w=200").image(), 20, 20, 0xffff0000, 8);
    awaitRebuilds(1);
    for (Path copy : service.files("copies")) {
      Files.write(copy, new byte[100]);
    }
    TestImages.assertColor(service.get(render + "?w=201").image(), 20, 20, 0xffff0000, 8);
    awaitRebuilds(2);

    // With its bytes spoilt, the original cannot be what the next rendering comes from.
    Files.write(service.files("blobs").getFirst(), new byte[100]);
    TestImages.assertColor(service.get(render + "?w=202").image(), 20, 20, 0xffff0000, 8);
    service.get(render + "?w=1500").expectProblem(422, "corrupt_image");
  }

  @Test
  void render_fromACopy_thatIsRefused_rebuildsNoCopies() {
    try (TestService small = TestService.start("TINTYPE_WORK_MEMORY=64M")) {
      String render = small.upload(TestImages.jpeg(TestImages.quadrants(3200, 800))) + "/render";

      // A small picture, which a copy serves, on a canvas that is too large.
      small
          .get(render + "?w=530&h=8192&fit=contain&format=gif")
          .expectProblem(422, "image_too_large");
      assertThat(small.metric("tintype_render_seconds_count{kind=\"render\"}")).isEqualTo(1);
      assertThat(small.metric("tintype_render_seconds_count{kind=\"copies\"}")).isZero();
    }
  }

  @Test
  void copies_stayWithinTheirBound() {
    try (TestService small = TestService.start("TINTYPE_COPY_CACHE_SIZE=1M")) {
      List<String> images =
          Stream.generate(() -> small.upload(Noise.png(600, 600))).limit(8).toList();
      await()
          .until(
              () ->
                  small.files("copies").stream().mapToLong(f -> f.toFile().length()).sum()
                      <= 1 << 20);
      images.forEach(
          image -> assertThat(small.get(image + "/render?w=90").image().getWidth()).isEqualTo(90));
    }
  }

  private Path leave(String name) throws IOException {
    Path file = Files.writeString(service.dataDir().resolve(name), "left over");
    return Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(3600)));
  }

  private void awaitRebuilds(int count) {
    await()
        .until(
            () ->
                service.metric("tintype_render_seconds_count{kind=\"copies\"}") == count
                    && service.metric("tintype_copies_backlog") == 0);
  }
}
