package dev.tintype.app;

import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.copies.CopyTiers;
import dev.tintype.images.copies.DiskCopies;
import dev.tintype.images.copies.KeptOriginals;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.removal.DerivedDataRemover;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.platform.cache.CacheSettings;
import dev.tintype.platform.cache.DiskResults;
import dev.tintype.platform.cache.MemoryResults;
import dev.tintype.platform.cache.ResultStore;
import dev.tintype.platform.cache.Results;
import dev.tintype.platform.cache.SharedResults;
import dev.tintype.platform.cache.SharedStore;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.StorageSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tiers of reduced copies and results, put together. */
record DerivedData(
    Results results,
    CopyTiers copies,
    KeptOriginals originals,
    DerivedDataRemover remover,
    Optional<SharedStore> shared) {
  /** Blocks. */
  static DerivedData assemble(
      Settings settings, Platform platform, ImageTable table, FactStore facts, Engine engine)
      throws IOException {
    StorageSettings storage = settings.storage();
    Disk disk = platform.disk();
    MeterRegistry registry = platform.registry();
    Optional<SharedStore> shared =
        platform
            .sharing()
            .map(
                sharing ->
                    new SharedStore(
                        sharing.objects(),
                        sharing.database(),
                        table::unused,
                        storage.sharedSize(),
                        storage.grace(),
                        registry));
    DiskResults files =
        new DiskResults(
            disk, storage.dataDir().resolve("results"), storage.diskForResults(), registry);
    List<ResultStore> further = new ArrayList<>(List.of(files));
    shared.ifPresent(store -> further.add(new SharedResults(store, disk)));
    CacheSettings cache = settings.cache();
    Results results =
        new Results(
            "images",
            new MemoryResults(cache.size(), disk, registry),
            further,
            cache.ttl(),
            registry);
    DiskCopies local = new DiskCopies(disk, storage, registry);
    return new DerivedData(
        results,
        new CopyTiers(local, shared, disk, engine.keepsRaw()),
        new KeptOriginals(local, shared, disk),
        new DerivedDataRemover(table, local, facts, results, files),
        shared);
  }
}
