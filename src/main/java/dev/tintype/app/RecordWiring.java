package dev.tintype.app;

import dev.tintype.api.routes.OriginalRoute;
import dev.tintype.api.routes.RecordRoutes;
import dev.tintype.images.catalog.DeletionListener;
import dev.tintype.images.catalog.DeletionLog;
import dev.tintype.images.removal.DerivedDataRemover;
import dev.tintype.images.removal.ImageRemover;
import java.util.List;

/** The routes of records, and all that follows a deletion. */
final class RecordWiring {
  private RecordWiring() {}

  /** Blocks. */
  static void add(Features features, ImageParts images, RemoteParts remote) {
    Platform platform = features.platform;
    DerivedDataRemover derived = images.derived().remover();
    ImageRemover remover =
        new ImageRemover(images.table(), images.index(), images.ledger(), derived);
    features.endpoints.add(new OriginalRoute(images.table(), platform.blobs()).endpoint());
    features.endpoints.addAll(
        new RecordRoutes(images.table(), features.spaces.table(), images.index(), remover)
            .endpoints());
    platform
        .vertx()
        .deployVerticle(
            new DeletionListener(
                platform.database(),
                List.of(
                    images.index(), remote.records().index(), features.spaces.identities().index()),
                derived::removeIfUnused))
        .await();
    features.sweeps.put("the log of deletions", () -> DeletionLog.sweep(platform.database()));
    features.sweeps.put("blobs", remover::sweepBlobs);
    features.sweeps.put("copies and results", derived::sweep);
    images
        .derived()
        .shared()
        .ifPresent(store -> features.sweeps.put("shared copies and results", store::sweep));
  }
}
