package dev.tintype.app;

import dev.tintype.app.cli.OfflineRenderer;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.ingest.LocalFile;
import dev.tintype.images.ingest.TypeSniffer;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.telemetry.LogSettings;
import dev.tintype.platform.telemetry.Logs;
import dev.tintype.platform.work.WorkSettings;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Puts together what the command line draws with: no server, no database and no storage. */
public final class OfflineWiring {
  private OfflineWiring() {}

  /** Reads only the settings that drawing needs, so those of a server cannot stop it. */
  public static OfflineRenderer assemble(Environment env) {
    Logs.start(LogSettings.read(env));
    RenderSettings render = RenderSettings.read(env);
    env.path("TINTYPE_TMP_DIR").ifPresent(OfflineWiring::spillTo);
    Engine engine = Engines.choose(render);
    WorkSettings work = Engines.limitsFor(engine, WorkSettings.read(env));
    WorkerPool workers = new WorkerPool(work, new SimpleMeterRegistry());
    ImageOpener opener = new ImageOpener(engine, render.limits());
    Problem noStoredImages =
        Problem.invalid(
            "watermark", "A watermark is a stored image, so only the service can apply one.");
    return new OfflineRenderer(
        Generators.service(engine, render, new Fonts(FontSettings.read(env)), workers),
        new RenderService(
            engine,
            render,
            new FactStore(Optional.empty(), workers),
            workers,
            _ -> _ -> Future.failedFuture(noStoredImages)),
        file -> new LocalFile("command", file, opener, workers),
        new TypeSniffer(render.allowedTypes()),
        Math.min(2 * work.workers(), work.queueSize()));
  }

  private static void spillTo(Path folder) {
    try {
      Engines.spillTo(folder);
    } catch (IOException e) {
      throw new StartupException("TINTYPE_TMP_DIR: cannot write: " + e, e);
    }
  }
}
