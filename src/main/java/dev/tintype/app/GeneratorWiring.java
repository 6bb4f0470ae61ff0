package dev.tintype.app;

import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.routes.CaptchaRoutes;
import dev.tintype.api.routes.ChallengeRoutes;
import dev.tintype.api.routes.ChartLinkRoute;
import dev.tintype.api.routes.GeneratorRoutes;
import dev.tintype.generate.captcha.CaptchaService;
import dev.tintype.generate.challenge.ChallengeService;
import dev.tintype.generate.chart.script.ScriptReader;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.cache.MemoryResults;
import dev.tintype.platform.cache.Results;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.util.List;

/** The routes that draw an image, and those of captchas and proofs of work. */
final class GeneratorWiring {
  private GeneratorWiring() {}

  /** Blocks. */
  static void add(Features features, ImageParts images, ImageImporter importer) {
    Settings settings = features.settings;
    WorkerPool workers = features.platform.workers();
    Fonts fonts = new Fonts(settings.fonts());
    GeneratorService generators =
        Generators.service(features.engine, settings.render(), fonts, workers);
    features.endpoints.addAll(
        new GeneratorRoutes(generators, workers, images.responses(), images.spools(), importer)
            .endpoints());
    features.endpoints.add(
        new ChartLinkRoute(generators, images.spools(), importer, settings.access().signatures())
            .endpoint());
    ScriptReader.warmUp();
    addCaptchas(features, fonts);
  }

  private static void addCaptchas(Features features, Fonts fonts) {
    Platform platform = features.platform;
    CaptchaService captchas = new CaptchaService(platform.database(), fonts, platform.workers());
    // A cache of their own, so that a flood of captchas evicts no other image.
    // The empty registry keeps it out of the tiers' figures.
    MemoryResults memory =
        new MemoryResults(
            features.settings.captcha().cacheSize(), platform.disk(), new CompositeMeterRegistry());
    Results images = new Results("captchas", memory, List.of(), Duration.ZERO, platform.registry());
    features.endpoints.addAll(
        new CaptchaRoutes(captchas, new ImageResponses(images, Duration.ZERO)).endpoints());
    features.sweeps.put("captchas", captchas::sweep);

    ChallengeService challenges =
        new ChallengeService(features.settings.challenge(), platform.database());
    features.endpoints.addAll(new ChallengeRoutes(challenges).endpoints());
    features.sweeps.put("used challenges", challenges::sweep);
  }
}
