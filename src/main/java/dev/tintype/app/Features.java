package dev.tintype.app;

import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.page.Reference;
import dev.tintype.api.page.WebPage;
import dev.tintype.api.routes.SignatureRoute;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.imaging.engine.Engine;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Puts the features together on the platform, and gathers their routes and sweeps. */
final class Features {
  final Settings settings;
  final Platform platform;
  final Engine engine;
  final ProblemResponses problems;
  final SpaceParts spaces;
  final List<Endpoint> endpoints = new ArrayList<>();

  /** By what they sweep. */
  final Map<String, Supplier<Future<Void>>> sweeps = new HashMap<>();

  private Features(Settings settings, Platform platform, Engine engine, ProblemResponses problems) {
    this.settings = settings;
    this.platform = platform;
    this.engine = engine;
    this.problems = problems;
    this.spaces = SpaceParts.assemble(settings, platform.database());
  }

  /** Blocks. */
  static Features assemble(
      Settings settings,
      Platform platform,
      Engine engine,
      ProblemResponses problems,
      Resources resources)
      throws IOException {
    Features features = new Features(settings, platform, engine, problems);
    ImageParts images = ImageParts.assemble(features);
    RemoteParts remote = RemoteParts.assemble(features, images, resources);
    SpaceWiring.add(features);
    RenderWiring.add(features, images, remote);
    RecordWiring.add(features, images, remote);
    ImageImporter importer = UploadWiring.add(features, images, remote);
    GeneratorWiring.add(features, images, importer);
    features.endpoints.addAll(Reference.endpoints());
    features.endpoints.add(
        new SignatureRoute(settings.access().signatures(), images.table(), features.endpoints)
            .endpoint());
    if (settings.page().enabled()) {
      features.endpoints.addAll(new WebPage().endpoints());
    }
    return features;
  }
}
