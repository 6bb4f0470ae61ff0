package dev.tintype.platform.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.base.hash.Sha256;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.database.Migrations;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.PostgresDerivedObjects;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result that is made from more images than a file's name or a row has room for. */
class ManyImagesTest {
  private static final List<String> IMAGES =
      IntStream.range(0, 33).mapToObj(i -> Sha256.hex(new byte[i])).toList();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 32})
  void result_goesWithAnyOfItsImages_fromEveryTier(int deleted) throws IOException {
    Vertx vertx = TestPostgres.VERTX;
    MeterRegistry registry = new SimpleMeterRegistry();
    Disk disk = new Disk(vertx);
    Path folder = TestFolders.create();
    Database database =
        new Database(vertx, PgConnectOptions.fromUri(TestPostgres.newDatabase()), 2, registry);
    Migrations.run(vertx, database);
    SharedStore shared =
        new SharedStore(
            new PostgresDerivedObjects(database),
            database,
            _ -> Future.succeededFuture(List.of()),
            1 << 24,
            Duration.ZERO,
            registry);
    CacheKey key = CacheKey.of("1", IMAGES, _ -> {}).costlyIf(true);
    KeptResult result =
        new KeptResult(new Rendered(new byte[] {1, 2}, "image/png"), Long.MAX_VALUE);
    ResultStore memory = new MemoryResults(1 << 20, disk, registry);
    ResultStore inDatabase = new SharedResults(shared, disk);
    for (ResultStore tier :
        List.of(memory, new DiskResults(disk, folder, 1 << 24, registry), inDatabase)) {
      tier.keep(key, result).await();
    }
    DiskResults restarted = new DiskResults(disk, folder, 1 << 24, registry);
    restarted.sweep().await();

    for (ResultStore tier : List.of(memory, restarted, inDatabase)) {
      tier.forget(Set.of(Sha256.hex(new byte[99]))).await();
      assertThat(tier.find(key).await().orElseThrow().rendered().bytes()).containsExactly(1, 2);
      tier.forget(Set.of(IMAGES.get(deleted))).await();
      assertThat(tier.find(key).await()).as("%s", tier.tier()).isEmpty();
    }
    assertThat(TestFolders.files(folder)).isEmpty();
    assertThat(restarted.sources().await()).isEmpty();
    database.close().await();
  }
}
