package dev.tintype.app;

import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.imgproxy.ImgproxyRoute;
import dev.tintype.api.page.Reference;
import dev.tintype.api.page.WebPage;
import dev.tintype.api.routes.CaptchaRoutes;
import dev.tintype.api.routes.ChallengeRoutes;
import dev.tintype.api.routes.ChartLinkRoute;
import dev.tintype.api.routes.GeneratorRoutes;
import dev.tintype.api.routes.OriginalRoute;
import dev.tintype.api.routes.RecordRoutes;
import dev.tintype.api.routes.RenderAnswers;
import dev.tintype.api.routes.RenderRoutes;
import dev.tintype.api.routes.SignatureRoute;
import dev.tintype.api.syntax.ImageFinder;
import dev.tintype.api.syntax.SyntaxParts;
import dev.tintype.api.thumbor.ThumborRoutes;
import dev.tintype.api.tus.TusRoutes;
import dev.tintype.api.upload.TransformRoute;
import dev.tintype.api.upload.UploadRoute;
import dev.tintype.generate.captcha.CaptchaService;
import dev.tintype.generate.challenge.ChallengeService;
import dev.tintype.generate.chart.script.ScriptReader;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.images.catalog.DeletionListener;
import dev.tintype.images.catalog.DeletionLog;
import dev.tintype.images.catalog.IdempotencyTable;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.copies.CopiedImages;
import dev.tintype.images.copies.CopyMaker;
import dev.tintype.images.copies.CopyRebuilder;
import dev.tintype.images.copies.CopyTiers;
import dev.tintype.images.copies.LocalFile;
import dev.tintype.images.copies.StoredImages;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.MalwareScanner;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.input.Original;
import dev.tintype.images.remote.Downloader;
import dev.tintype.images.remote.FreshnessRules;
import dev.tintype.images.remote.RemoteImages;
import dev.tintype.images.remote.RemoteOriginals;
import dev.tintype.images.remote.RemoteRecords;
import dev.tintype.images.remote.SourceMetrics;
import dev.tintype.images.remote.SourceReader;
import dev.tintype.images.remote.Sources;
import dev.tintype.images.removal.ImageRemover;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.render.Renderer;
import dev.tintype.images.resumable.UploadTable;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.cache.CacheSettings;
import dev.tintype.platform.cache.MemoryResults;
import dev.tintype.platform.cache.Results;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.fetch.FetchLimits;
import dev.tintype.platform.fetch.HttpDownloads;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.vertx.core.Future;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Puts images and generators together on the platform, and gathers their routes and sweeps. */
final class Features implements AutoCloseable {
  private static final int INDEX_ENTRY_BYTES = 340;

  private final Settings settings;
  private final Platform platform;
  private final Engine engine;
  private final ProblemResponses problems;
  private final ImageTable table;
  private final DerivedData derived;
  private final ImageResponses responses;
  private final UploadSpools spools;
  private final Sources sources;
  private final SourceMetrics fetches;
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final Map<String, Supplier<Future<Void>>> sweeps = new HashMap<>();

  /** Blocks. */
  Features(Settings settings, Platform platform, Engine engine, ProblemResponses problems)
      throws IOException {
    this.settings = settings;
    this.platform = platform;
    this.engine = engine;
    this.problems = problems;
    CacheSettings cache = settings.cache();
    this.table = new ImageTable(platform.database());
    this.derived = DerivedData.assemble(settings, platform, table);
    this.responses = new ImageResponses(derived.results(), cache.maxAge());
    this.spools =
        new UploadSpools(
            settings.upload(),
            settings.render().allowedTypes(),
            platform.disk(),
            platform.scratch(),
            platform.registry());
    FetchLimits limits = new FetchLimits(settings.sources().timeout(), settings.upload().maxSize());
    this.sources =
        new Sources(
            platform.vertx(),
            settings.sources(),
            settings.storage(),
            limits,
            new HttpDownloads(platform.vertx(), limits));
    this.fetches = new SourceMetrics(settings.sources().named().keySet(), platform.registry());
    addGenerators(addImages());
    endpoints.addAll(Reference.endpoints());
    endpoints.add(new SignatureRoute(settings.access().signatures()).endpoint());
    if (settings.page().enabled()) {
      endpoints.addAll(new WebPage().endpoints());
    }
  }

  List<Endpoint> endpoints() {
    return List.copyOf(endpoints);
  }

  /** By what they sweep. */
  Map<String, Supplier<Future<Void>>> sweeps() {
    return Map.copyOf(sweeps);
  }

  private ImageImporter addImages() {
    Database database = platform.database();
    WorkerPool workers = platform.workers();

    ImageIndex<Original> index =
        new ImageIndex<>(
            table::findOriginal,
            _ -> INDEX_ENTRY_BYTES,
            settings.cache().size(),
            settings.database().maxStale());
    platform.sharing().ifPresent(sharing -> sharing.database().refuseWhile(index::isCutOff));
    BlobLedger ledger = new BlobLedger(database, platform.blobs(), settings.storage().grace());
    CopyTiers copies = derived.copies();
    Renderer renderer = new Renderer(engine, settings.render());
    CopyMaker maker = new CopyMaker(engine, renderer);

    CopyRebuilder rebuilder =
        new CopyRebuilder(platform.vertx(), copies, maker, workers, platform.registry());
    CopiedImages copied = new CopiedImages(copies, rebuilder, renderer);
    StoredImages stored = new StoredImages(index, platform.blobs(), copied);
    RemoteRecords files =
        new RemoteRecords(
            database, settings.cache().size(), settings.database().maxStale(), derived.remover());
    RemoteImages remote = remoteImages(files, copied, renderer);
    RenderService renders = new RenderService(renderer, workers, stored::find);
    endpoints.addAll(
        new RenderRoutes(
                new RenderAnswers(renders, stored, responses), stored, sources, remote, files)
            .endpoints());
    endpoints.add(
        new TransformRoute(
                spools, renders, body -> new LocalFile("transform", body, renderer, workers))
            .endpoint());
    addPeers(stored, remote, renders);
    addRecords(index, files, ledger);
    return addUploads(maker, copies, ledger);
  }

  private void addPeers(StoredImages stored, RemoteImages remote, RenderService renders) {
    SyntaxParts peers =
        new SyntaxParts(
            new ImageFinder(stored, sources, remote, settings.access().signatures().isOn()),
            renders,
            responses,
            problems);
    settings
        .imgproxy()
        .ifPresent(its -> endpoints.add(new ImgproxyRoute(its, peers, engine::writes).endpoint()));
    endpoints.addAll(ThumborRoutes.endpoints(settings.thumbor(), peers));
  }

  /** Their routes, and all that follows a deletion. */
  private void addRecords(ImageIndex<Original> index, RemoteRecords remote, BlobLedger ledger) {
    Database database = platform.database();
    ImageRemover remover = new ImageRemover(table, index, ledger, derived.remover());
    endpoints.add(new OriginalRoute(table, platform.blobs()).endpoint());
    endpoints.addAll(new RecordRoutes(table, remover).endpoints());
    platform
        .vertx()
        .deployVerticle(
            new DeletionListener(
                database, List.of(index, remote.index()), derived.remover()::removeIfUnused))
        .await();
    sweeps.put("the log of deletions", () -> DeletionLog.sweep(database));
    sweeps.put("blobs", remover::sweepBlobs);
    sweeps.put("copies and results", derived.remover()::sweep);
    derived.shared().ifPresent(store -> sweeps.put("shared copies and results", store::sweep));
  }

  private RemoteImages remoteImages(RemoteRecords files, CopiedImages copied, Renderer renderer) {
    sweeps.put("records of remote files", files::sweep);
    FreshnessRules rules = settings.freshness();
    RemoteOriginals originals =
        new RemoteOriginals(platform.vertx(), platform.scratch(), derived.originals());
    SourceReader reader =
        new SourceReader(
            files,
            new Downloader(platform.scratch(), spools, fetches),
            originals,
            rules,
            file -> new LocalFile("render", file, renderer, platform.workers()));
    return new RemoteImages(files, reader, originals, rules, copied);
  }

  private ImageImporter addUploads(CopyMaker maker, CopyTiers copies, BlobLedger ledger) {
    IdempotencyTable keys = new IdempotencyTable(platform.database());
    MalwareScanner scanner = MalwareScanner.of(settings.scan(), platform.disk());
    ImageImporter importer =
        new ImageImporter(scanner, maker, copies, ledger, keys, platform.workers());
    endpoints.add(new UploadRoute(spools, importer, problems, sources, fetches).endpoint());
    sweeps.put("idempotency keys", keys::sweep);

    UploadTable uploads = new UploadTable(platform.database(), ledger, settings.upload().expiry());
    TusRoutes.Parts parts =
        new TusRoutes.Parts(
            uploads, platform.blobs(), platform.disk(), platform.scratch(), spools, importer);
    endpoints.addAll(new TusRoutes(parts, settings.upload()).endpoints());
    sweeps.put("resumable uploads", uploads::sweep);
    return importer;
  }

  private void addGenerators(ImageImporter importer) {
    WorkerPool workers = platform.workers();
    Fonts fonts = new Fonts(settings.fonts());
    GeneratorService generators = Generators.service(engine, settings.render(), fonts, workers);
    endpoints.addAll(
        new GeneratorRoutes(generators, workers, responses, spools, importer).endpoints());
    endpoints.add(
        new ChartLinkRoute(generators, spools, importer, settings.access().signatures())
            .endpoint());
    ScriptReader.warmUp();

    CaptchaService captchas = new CaptchaService(platform.database(), fonts, workers);
    // A cache of their own, so that a flood of captchas evicts no other image.
    // The empty registry keeps it out of the tiers' figures.
    MemoryResults memory =
        new MemoryResults(
            settings.captcha().cacheSize(), platform.disk(), new CompositeMeterRegistry());
    Results images = new Results("captchas", memory, List.of(), Duration.ZERO, platform.registry());
    endpoints.addAll(
        new CaptchaRoutes(captchas, new ImageResponses(images, Duration.ZERO)).endpoints());
    sweeps.put("captchas", captchas::sweep);

    ChallengeService challenges = new ChallengeService(settings.challenge(), platform.database());
    endpoints.addAll(new ChallengeRoutes(challenges).endpoints());
    sweeps.put("used challenges", challenges::sweep);
  }

  @Override
  public void close() {
    sources.close();
  }
}
