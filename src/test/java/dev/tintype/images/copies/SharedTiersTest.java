package dev.tintype.images.copies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import io.vertx.sqlclient.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicas that share nothing but the database and the storage. */
@ParameterizedClass
@ValueSource(strings = {"postgres", "s3"})
class SharedTiersTest {
  private static final String COPIES_MADE = "tintype_render_seconds_count{kind=\"copies\"}";
  private static final String RENDERED = "tintype_render_seconds_count{kind=\"render\"}";
  private static final String COSTLY = "/render?format=avif&w=";

  private final String database = TestPostgres.newDatabase();
  private final List<TestService> replicas = new ArrayList<>();
  private final Path bucket;

  SharedTiersTest(String storage) throws IOException {
    bucket = storage.equals("s3") ? TestS3.shared().newBucket() : null;
  }

  @AfterEach
  void stop() {
    replicas.forEach(TestService::close);
  }

  @Test
  void otherReplica_fetchesTheOneCopyItNeeds_andKeepsIt() throws IOException {
    String image = uploadShared(replica());
    TestService other = replica();
    spoilOriginals();

    TestImages.assertQuadrants(other.get(image + "/render?w=150").image(), 8);
    TestImages.assertQuadrants(other.get(image + "/render?w=149").image(), 8);

    assertThat(other.files("copies")).hasSize(1);
    assertThat(other.metric("tintype_tier_hits_total{kind=\"copy\",tier=\"shared\"}")).isEqualTo(1);
    assertThat(other.metric("tintype_tier_hits_total{kind=\"copy\",tier=\"disk\"}")).isEqualTo(1);
  }

  @Test
  void withNoCopyAnywhere_theAnswerComesFromTheOriginal_andACopyIsSharedOnceItPays()
      throws IOException {
    TestService sharingNothing = replica("TINTYPE_DERIVED_SIZE=0");
    String image = sharingNothing.upload(photo());
    sharingNothing.get(image + COSTLY + 100).expect(200);
    assertThat(listed()).isZero();
    TestService other = replica();

    TestImages.assertQuadrants(other.get(image + "/render?w=150").image(), 8);
    assertThat(other.metric(RENDERED)).isEqualTo(1);
    assertThat(other.metric(COPIES_MADE)).isEqualTo(1);
    assertThat(listed()).isZero();

    other.get(image + "/render?w=149").expect(200);
    other.get(image + "/render?w=148").expect(200);
    other.get(image + "/render?w=147").expect(200);
    await().until(() -> count("kind = 'copy' and writing_until < now()") == 1);
    spoilOriginals();
    TestImages.assertQuadrants(replica().get(image + "/render?w=151").image(), 8);
  }

  @Test
  void results_comeFromMemoryDiskOrTheSharedStore_andOnlyCostlyOnesAreShared() {
    TestService first = replica();
    String image = uploadShared(first);
    Reply made = first.get(image + COSTLY + 120).expect(200);
    first.get(image + "/render?w=120").expect(200);
    assertThat(foundIn(first, image + COSTLY + 120)).isEqualTo("memory");
    await()
        .until(
            () ->
                count("kind = 'result' and writing_until < now()") == 1
                    && first.files("results").size() == 2);

    TestService other = replica();
    Reply fetched = other.get(image + COSTLY + 120);
    assertThat(fetched.header("Cache-Status")).isEqualTo("tintype; hit; detail=shared");
    assertThat(fetched.bytes()).isEqualTo(made.bytes());
    assertThat(fetched.header("Content-Type")).isEqualTo("image/avif");
    assertThat(fetched.header("ETag")).isEqualTo(made.header("ETag"));
    assertThat(foundIn(other, image + "/render?w=120")).isEqualTo("tintype; fwd=miss");

    first.close();
    TestService restarted = replica("TINTYPE_DATA_DIR=" + first.dataDir());
    assertThat(foundIn(restarted, image + "/render?w=120")).isEqualTo("disk");
    TestImages.assertQuadrants(restarted.get(image + "/render?w=120").image(), 8);
    assertThat(restarted.metric(RENDERED)).isZero();

    // Another engine stands for another version of the renderer.
    restarted.close();
    TestService changed = replica("TINTYPE_DATA_DIR=" + first.dataDir(), "TINTYPE_ENGINE=portable");
    assertThat(foundIn(changed, image + "/render?w=120")).isEqualTo("tintype; fwd=miss");
  }

  @Test
  void damagedDerivedData_isNeverServed() throws IOException {
    TestService first = replica();
    String image = uploadShared(first);
    byte[] right = first.get(image + COSTLY + 120).expect(200).bytes();
    await()
        .until(
            () ->
                count("kind = 'result' and writing_until < now()") == 1
                    && !first.files("results").isEmpty());
    first.close();
    for (Path file :
        Stream.of(first.files("copies"), first.files("results"), objects())
            .flatMap(List::stream)
            .toList()) {
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length * 3 / 4] ^= 1;
      Files.write(file, bytes);
    }
    sql(
        "update derived_objects set bytes = set_byte(bytes, length(bytes) / 2, get_byte(bytes, length(bytes) / 2) # 1)");

    TestService restarted = replica("TINTYPE_DATA_DIR=" + first.dataDir());
    Reply reply = restarted.get(image + COSTLY + 120).expect(200);

    assertThat(reply.header("Cache-Status")).isEqualTo("tintype; fwd=miss");
    assertThat(restarted.metric("tintype_tier_hits_total")).isZero();
    assertThat(reply.bytes().length).isBetween(right.length / 2, right.length * 2);
    TestImages.assertQuadrants(
        restarted.post("/v1/transform?format=png", reply.bytes()).image(), 12);
    await().until(() -> restarted.metric(COPIES_MADE) == 1);
  }

  @Test
  void withoutItsTables_everythingStillWorks() {
    TestService service = replica();
    sql("drop table derived, derived_sources, derived_objects");

    String image = service.upload(photo());
    replica().get(image + COSTLY + 100).expect(200);
    service.delete(image).expect(204);
    assertThat(service.files("copies")).isEmpty();
  }

  @Test
  void deletion_emptiesEveryTier_alsoOfAReplicaThatWasDown() {
    TestService first = replica();
    TestService down = replica();
    String image = uploadShared(first);
    String kept = first.upload(Noise.png(50, 50));
    String marked = kept + COSTLY + "40&watermark=" + image.substring(image.lastIndexOf('/') + 1);
    for (String url : List.of(image + COSTLY + 100, marked)) {
      down.get(url).expect(200);
    }
    await()
        .until(
            () ->
                count("kind = 'result' and writing_until < now()") == 2
                    && down.files("results").size() == 2);
    down.close();

    first.delete(image).expect(204);

    assertThat(listed() + stored()).isZero();
    TestService back = replica("TINTYPE_DATA_DIR=" + down.dataDir());
    await().until(() -> back.files("results").isEmpty() && back.files("copies").isEmpty());
    back.get(marked).expectInvalid("watermark");
  }

  @Test
  void deletion_racingWrites_leavesNothing() {
    TestService first = replica("TINTYPE_SWEEP_INTERVAL=1h");
    TestService other = replica("TINTYPE_SWEEP_INTERVAL=1h");
    for (int round = 0; round < 10; round++) {
      String image = first.upload(Noise.jpeg(900, 600));
      List<CompletableFuture<Reply>> renderings =
          IntStream.of(100, 200, 300)
              .mapToObj(width -> other.sendAsync("GET", image + COSTLY + width, null))
              .toList();
      renderings.stream().limit(round % 3).forEach(CompletableFuture::join);
      first.delete(image).expect(204);
      renderings.forEach(reply -> assertThat(reply.join().status()).isIn(200, 404));
    }

    await()
        .untilAsserted(
            () -> {
              assertThat(listed() + stored()).isZero();
              for (TestService replica : replicas) {
                assertThat(replica.files("copies")).isEmpty();
                assertThat(replica.files("results")).isEmpty();
                assertThat(replica.metric("tintype_cache_bytes")).isZero();
              }
            });
  }

  @Test
  void whatAnInterruptedDeletionLeft_isSwept() {
    TestService first = replica();
    uploadShared(first);
    first.close();
    sql("delete from images");

    replica();
    await().until(() -> listed() + stored() == 0);
  }

  @Test
  void endlessNewSizes_neitherFillTheStoreNorFlushWhatIsPopular() {
    TestService service = replica("TINTYPE_DERIVED_SIZE=1M", "TINTYPE_SWEEP_INTERVAL=1s");
    String image = uploadShared(service);
    int copies = count("kind = 'copy'");
    String noise = service.upload(Noise.png(190, 190));
    service.get(noise + COSTLY + 99).expect(200);
    await()
        .until(
            () ->
                foundIn(service, noise + COSTLY + 99).equals("memory")
                    && count("kind = 'result' and uses > 0") == 1);

    long asked =
        IntStream.range(150, 190)
            .mapToLong(width -> service.get(noise + COSTLY + width).expect(200).bytes().length)
            .sum();

    assertThat(asked).isGreaterThan(300_000);
    await()
        .until(
            () ->
                sql("select sum(size)::bigint from derived where kind = 'result' and uses = 0")
                            .getFirst()
                            .getLong(0)
                        <= (1 << 20) / 10
                    && listed() == stored());
    assertThat(service.metric("tintype_tier_evictions_total{kind=\"result\",tier=\"shared\"}"))
        .isPositive();
    assertThat(count("kind = 'copy'")).isEqualTo(copies);
    TestService other = replica("TINTYPE_DERIVED_SIZE=1M");
    assertThat(foundIn(other, noise + COSTLY + 99)).isEqualTo("shared");
    other.get(image + "/render?w=100").expect(200);
  }

  @Test
  void copies_stayWithinTheBound_andOutOfTheLog() {
    TestService service = replica("TINTYPE_DERIVED_SIZE=1M", "TINTYPE_SWEEP_INTERVAL=1s");
    IntStream.range(0, 25).forEach(_ -> service.upload(Noise.jpeg(900, 600)));

    await()
        .until(
            () ->
                service.metric("tintype_tier_evictions_total{kind=\"copy\",tier=\"shared\"}") > 0
                    && sql("select sum(size)::bigint from derived").getFirst().getLong(0) <= 1 << 20
                    && listed() == stored());
    assertThat(
            sql("select from pg_class where relname = 'derived_objects' and relpersistence = 'u'"))
        .hasSize(1);
  }

  private TestService replica(String... settings) {
    String[] own =
        Stream.concat(
                Stream.of("TINTYPE_DATABASE_URL=" + database, "TINTYPE_STORAGE=postgres")
                    .limit(bucket == null ? 2 : 1),
                Stream.of(settings))
            .toArray(String[]::new);
    replicas.add(TestService.start(bucket == null ? own : TestS3.shared().settings(bucket, own)));
    return replicas.getLast();
  }

  private static byte[] photo() {
    return TestImages.jpeg(TestImages.quadrants(1600, 1200));
  }

  private String uploadShared(TestService service) {
    String image = service.upload(photo());
    awaitShared();
    return image;
  }

  private void awaitShared() {
    await().until(() -> count("kind = 'copy' and writing_until < now()") > 0);
  }

  private static String foundIn(TestService service, String url) {
    return service.get(url).expect(200).header("Cache-Status").replace("tintype; hit; detail=", "");
  }

  private void spoilOriginals() throws IOException {
    sql("delete from blobs");
    for (Path file : bucket == null ? List.<Path>of() : TestFolders.files(bucket)) {
      if (!objects().contains(file)) {
        Files.delete(file);
      }
    }
  }

  private List<Path> objects() {
    return bucket == null ? List.of() : TestFolders.files(bucket.resolve("originals/derived"));
  }

  private int listed() {
    return count("true");
  }

  private int stored() {
    return objects().size() + sql("select from derived_objects").size();
  }

  private int count(String condition) {
    return sql("select from derived where " + condition).size();
  }

  private List<Row> sql(String statement) {
    return TestPostgres.query(database, statement);
  }
}
