package dev.tintype.app;

import dev.tintype.api.http.ImageResponses;
import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.catalog.IndexedImage;
import dev.tintype.images.copies.CopyChooser;
import dev.tintype.images.copies.CopyJobs;
import dev.tintype.images.copies.CopyMaker;
import dev.tintype.images.copies.CopyPlanner;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.facts.FactTable;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.input.ImageOpener;
import java.io.IOException;
import java.util.Optional;

/** What uploads, records and renderings are all built on. */
record ImageParts(
    ImageTable table,
    ImageIndex<IndexedImage> index,
    BlobLedger ledger,
    FactStore facts,
    DerivedData derived,
    ImageOpener opener,
    CopyMaker maker,
    CopyChooser copies,
    UploadSpools spools,
    ImageResponses responses) {

  /** Blocks. */
  static ImageParts assemble(Features features) throws IOException {
    Settings settings = features.settings;
    Platform platform = features.platform;
    ImageTable table = new ImageTable(platform.database());
    ImageIndex<IndexedImage> index =
        new ImageIndex<>(
            table::findForIndex,
            _ -> IndexedImage.BYTES,
            settings.cache().size(),
            settings.database().maxStale());
    platform.sharing().ifPresent(sharing -> sharing.database().refuseWhile(index::isCutOff));
    FactTable factTable = new FactTable(platform.database(), index::isCutOff);
    features.sweeps.put("facts", factTable::sweep);
    FactStore facts = new FactStore(Optional.of(factTable), platform.workers());
    DerivedData derived = DerivedData.assemble(settings, platform, table, facts, features.engine);
    ImageOpener opener = new ImageOpener(features.engine, settings.render().limits());
    CopyPlanner planner = new CopyPlanner();
    boolean shares = derived.shared().isPresent() && settings.storage().sharedSize() > 0;
    CopyMaker maker = new CopyMaker(features.engine, opener, planner, shares);
    CopyJobs jobs = new CopyJobs(derived.copies(), maker, platform.workers(), platform.registry());
    return new ImageParts(
        table,
        index,
        new BlobLedger(platform.database(), platform.blobs(), settings.storage().grace()),
        facts,
        derived,
        opener,
        maker,
        new CopyChooser(derived.copies(), jobs, planner, opener),
        new UploadSpools(
            settings.upload(),
            settings.render().allowedTypes(),
            platform.disk(),
            platform.scratch(),
            platform.registry()),
        new ImageResponses(derived.results(), settings.cache().maxAge()));
  }
}
