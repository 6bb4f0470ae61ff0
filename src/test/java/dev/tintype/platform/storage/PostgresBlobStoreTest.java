package dev.tintype.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Noise;
import dev.tintype.TestPostgres;
import dev.tintype.base.hash.Sha256;
import dev.tintype.platform.disk.Scratch;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PostgresBlobStoreTest extends BlobStoreContract {
  @Override
  String[] settings() {
    return new String[] {"TINTYPE_STORAGE=postgres", "TINTYPE_DATABASE_POOL_SIZE=2"};
  }

  @Override
  BlobStore open(Scratch scratch) {
    return new PostgresBlobStore(
        TestPostgres.VERTX,
        PgConnectOptions.fromUri(service.databaseUrl()),
        Optional.empty(),
        disk,
        scratch,
        Duration.ofHours(1));
  }

  @Override
  boolean holds(String hash) {
    return !service.sql("select 1 from blobs where sha256 = '" + hash + "'").isEmpty();
  }

  @Test
  void sweep_removesOldUnfinishedChunksAlone() throws IOException {
    Blob kept = stored(10);
    service.sql(
        """
        update blobs set started_at = now() - interval '1 day';
        with begun as (insert into blobs (size, started_at)
                       values (-1, now() - interval '1 day'), (-2, now()) returning *)
        insert into blob_chunks select id, size, 'x' from begun
        """);
    store.sweep().await();

    assertThat(service.sql("select start from blob_chunks where start < 0"))
        .extracting(row -> row.getLong(0))
        .containsExactly(-2L);
    assertThat(read(kept, 0, 10)).isEqualTo(kept.bytes());
  }

  @Test
  void delete_moreAtOnceThanThePoolHolds_removesEveryBlob() {
    List<byte[]> files = Stream.generate(() -> Noise.png(8, 8)).limit(8).toList();
    List<String> images = files.stream().map(service::upload).toList();
    images.stream()
        .map(image -> service.sendAsync("DELETE", image, null))
        .toList()
        .forEach(reply -> reply.join().expect(204));
    assertThat(files).noneMatch(file -> holds(Sha256.hex(file)));
  }
}
