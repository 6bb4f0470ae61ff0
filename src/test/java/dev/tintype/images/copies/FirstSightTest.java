package dev.tintype.images.copies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.WorkSettings;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which copies are made, and when. */
class FirstSightTest {
  private static final String COPY_JOBS = "tintype_render_seconds_count{kind=\"copies\"}";
  private static final BufferedImage PICTURE = waves(3001, 2003);

  private static TestOrigin origin;
  private static TestService service;

  @BeforeAll
  static void start() {
    origin = new TestOrigin();
    service = TestService.start("TINTYPE_SOURCE_WEB=" + origin.url("/"));
  }

  @AfterAll
  static void stop() {
    service.close();
    origin.close();
  }

  @Test
  void sizesOfANewFile_togetherOrInTurn_shareOneDecode() {
    byte[] photo = TestImages.jpeg(TestImages.quadrants(3100, 2000));
    origin.serve("/new.jpg", photo);
    String url = "/v1/sources/web/new.jpg?w=";
    double before = service.metric(COPY_JOBS);

    Stream.of(300, 600)
        .map(width -> service.sendAsync("GET", url + width, null))
        .toList()
        .forEach(reply -> TestImages.assertQuadrants(reply.join().image(), 8));
    Stream.of(200, 450)
        .forEach(width -> TestImages.assertQuadrants(service.get(url + width).image(), 8));

    assertThat(service.metric(COPY_JOBS)).isEqualTo(before + 1);
    assertThat(copies(photo))
        .contains("raw1-4.ycc")
        .allMatch(name -> name.matches("raw1-[24].ycc"));
  }

  @Test
  void largerCopy_comesWithALargerSize_andAFinerOneWithItsThirdRequest() {
    byte[] photo = TestImages.jpeg(TestImages.quadrants(3200, 2000));
    String url = service.upload(photo) + "/render?w=";

    TestImages.assertQuadrants(service.get(url + 1200).image(), 8);
    service.get(url + 300).expect(200);
    service.get(url + 301).expect(200);
    assertThat(copies(photo)).containsExactly("raw1-2.ycc", "raw1-4.ycc");

    TestImages.assertQuadrants(service.get(url + 302).image(), 8);
    assertThat(copies(photo)).containsExactly("raw1-2.ycc", "raw1-4.ycc", "raw1-400x250.ycc");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 7})
  void result_looksTheSame_fromEveryKindOfCopy(int orientation) {
    byte[] photo = TestFiles.jpegWithExif(TestImages.jpeg(PICTURE), TestFiles.exif(orientation));
    String url = service.upload(photo) + "/render?";

    // A scaled decode, then a finer copy; then a crop, an odd size, and a larger scale.
    for (String query :
        List.of(
            "w=250",
            "w=251",
            "w=252",
            "w=253",
            "w=201&crop=700,501,1200,1001",
            "w=31&format=png",
            "w=801&rotate=90")) {
      String asked = query + "&q=89";
      BufferedImage fromOriginal = service.post("/v1/transform?" + asked, photo).image();
      assertThat(TestImages.difference(service.get(url + asked).image(), fromOriginal))
          .as(query)
          .isLessThan(2);
    }
  }

  @Test
  void grayJpeg_whichHasNoRawCopy_getsEncodedOnes_once() {
    BufferedImage gray = new BufferedImage(1600, 1200, BufferedImage.TYPE_BYTE_GRAY);
    byte[] photo = TestImages.write(gray, "jpeg");
    origin.serve("/gray.jpg", photo);
    double before = service.metric(COPY_JOBS);

    Stream.of(300, 600)
        .forEach(width -> service.get("/v1/sources/web/gray.jpg?w=" + width).expect(200));

    assertThat(service.metric(COPY_JOBS)).isEqualTo(before + 1);
    assertThat(copies(photo)).containsExactly("v2-1.jpg", "v2-2.jpg", "v2-3.jpg");
  }

  @Test
  void decodes_neverTakeAnUploadsPlace_andEndWithTheirCallers() throws InterruptedException {
    try (WorkerPool pool =
        new WorkerPool(
            new WorkSettings(1, 2, Duration.ofSeconds(30), 1 << 28), new SimpleMeterRegistry())) {
      Semaphore blocker = new Semaphore(0);
      pool.render(
          "render",
          Caller.PATIENT,
          _ -> {
            blocker.acquireUninterruptibly();
            return 0;
          });
      await().until(blocker::hasQueuedThreads);
      AtomicBoolean gone = new AtomicBoolean();
      AtomicInteger ran = new AtomicInteger();
      List<Future<Integer>> decodes =
          Stream.generate(() -> pool.decodeWhole("copies", gone::get, _ -> ran.incrementAndGet()))
              .limit(5)
              .toList();

      CompletableFuture<String> upload = pool.ingest(Caller.PATIENT, _ -> "stored");
      gone.set(true);
      await().until(() -> decodes.stream().allMatch(Future::failed));
      blocker.release();

      assertThat(upload.join()).isEqualTo("stored");
      assertThat(ran).hasValue(0);
    }
  }

  private static List<String> copies(byte[] photo) {
    String hash = Sha256.hex(photo);
    return service.files("copies/" + hash.substring(0, 2) + "/" + hash).stream()
        .map(file -> file.getFileName().toString())
        .sorted()
        .toList();
  }

  /** Fine enough that a shift of half a result's pixel shows. */
  private static BufferedImage waves(int width, int height) {
    return TestImages.paint(
        width,
        height,
        (x, y) -> {
          int level = (int) (128 + 50 * Math.sin(x / 23.0) + 50 * Math.sin(y / 19.0));
          return 0xff000000 | level << 16 | level << 8 | 255 * x / width;
        });
  }
}
