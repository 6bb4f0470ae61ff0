package dev.tintype.app;

import dev.tintype.images.ingest.LocalFile;
import dev.tintype.images.remote.CallerUrls;
import dev.tintype.images.remote.Downloader;
import dev.tintype.images.remote.NamedSources;
import dev.tintype.images.remote.RemoteImages;
import dev.tintype.images.remote.RemoteOriginals;
import dev.tintype.images.remote.RemoteRecords;
import dev.tintype.images.remote.SourceMetrics;
import dev.tintype.images.remote.SourceReader;
import dev.tintype.images.remote.SourceSettings;
import dev.tintype.images.remote.Sources;
import dev.tintype.images.remote.TrustedFiles;
import dev.tintype.platform.fetch.FetchLimits;
import dev.tintype.platform.fetch.HttpDownloads;
import io.vertx.core.Vertx;

/** What reaches and remembers the files in sources. */
record RemoteParts(
    Sources sources, SourceMetrics metrics, RemoteRecords records, RemoteImages images) {
  /** Blocks. */
  static RemoteParts assemble(Features features, ImageParts images, Resources resources) {
    Settings settings = features.settings;
    Platform platform = features.platform;
    SourceMetrics metrics =
        new SourceMetrics(settings.sources().named().keySet(), platform.registry());
    RemoteRecords records =
        new RemoteRecords(
            platform.database(),
            settings.cache().size(),
            settings.database().maxStale(),
            images.derived().remover());
    features.sweeps.put("records of remote files", records::sweep);
    RemoteOriginals originals =
        new RemoteOriginals(platform.vertx(), platform.scratch(), images.derived().originals());
    SourceReader reader =
        new SourceReader(
            records,
            new Downloader(platform.scratch(), images.spools(), metrics),
            originals,
            settings.freshness(),
            file -> new LocalFile("render", file, images.opener(), platform.workers()));
    return new RemoteParts(
        sources(settings, platform.vertx(), resources),
        metrics,
        records,
        new RemoteImages(records, reader, originals, settings.freshness(), images.copies()));
  }

  private static Sources sources(Settings settings, Vertx vertx, Resources resources) {
    SourceSettings given = settings.sources();
    FetchLimits limits = new FetchLimits(given.timeout(), settings.upload().maxSize());
    HttpDownloads http = new HttpDownloads(vertx, limits);
    TrustedFiles trusted =
        resources.closeLater(
            new TrustedFiles(vertx, given.urls(), settings.storage(), limits, http));
    return new Sources(
        new NamedSources(given.named(), trusted), new CallerUrls(given.urls(), http), trusted);
  }
}
