package dev.tintype.app;

import dev.tintype.api.tus.TusRoutes;
import dev.tintype.api.upload.UploadRoute;
import dev.tintype.images.catalog.IdempotencyTable;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.MalwareScanner;
import dev.tintype.images.resumable.UploadTable;

/** The routes that store an image: a body, a form, a URL or tus. */
final class UploadWiring {
  private UploadWiring() {}

  static ImageImporter add(Features features, ImageParts images, RemoteParts remote) {
    Settings settings = features.settings;
    Platform platform = features.platform;
    IdempotencyTable keys = new IdempotencyTable(platform.database());
    ImageImporter importer =
        new ImageImporter(
            MalwareScanner.of(settings.scan(), platform.disk()),
            images.maker(),
            images.derived().copies(),
            images.ledger(),
            keys,
            platform.workers());
    features.endpoints.add(
        new UploadRoute(
                images.spools(),
                features.spaces.tickets(),
                importer,
                features.problems,
                remote.sources(),
                remote.metrics())
            .endpoint());
    features.sweeps.put("idempotency keys", keys::sweep);

    UploadTable uploads =
        new UploadTable(platform.database(), images.ledger(), settings.upload().expiry());
    TusRoutes.Parts parts =
        new TusRoutes.Parts(
            uploads,
            platform.blobs(),
            platform.disk(),
            platform.scratch(),
            images.spools(),
            importer);
    features.endpoints.addAll(new TusRoutes(parts, settings.upload()).endpoints());
    features.sweeps.put("resumable uploads", uploads::sweep);
    return importer;
  }
}
