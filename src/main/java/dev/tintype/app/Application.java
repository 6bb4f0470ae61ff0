package dev.tintype.app;

import dev.tintype.api.access.ApiKeys;
import dev.tintype.api.http.ApiRouter;
import dev.tintype.api.http.ApiVerticle;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.management.ManagementServer;
import dev.tintype.api.transport.Connections;
import dev.tintype.api.transport.GuardedTransport;
import dev.tintype.base.settings.StartupException;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.database.Migrations;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.storage.Backend;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.storage.DerivedObjects;
import dev.tintype.platform.storage.PostgresDerivedObjects;
import dev.tintype.platform.storage.S3DerivedObjects;
import dev.tintype.platform.storage.S3Settings;
import dev.tintype.platform.storage.StorageSettings;
import dev.tintype.platform.telemetry.JvmMetrics;
import dev.tintype.platform.tracing.Tracing;
import dev.tintype.platform.work.Sweeper;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.transport.Transport;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running service: its platform and servers, and the order of their shutdown. */
public final class Application implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Application.class);

  private static final int SHARING_CONNECTIONS = 3;

  private final Settings settings;
  private final int eventLoops = Runtime.getRuntime().availableProcessors();
  private final Resources resources = new Resources();
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final Map<String, Supplier<Future<Void>>> sweeps = new HashMap<>();
  private final Map<String, Supplier<Future<Void>>> readiness = new HashMap<>();
  private int port;
  private int managementPort;

  private Application(Settings settings) {
    this.settings = settings;
  }

  /** Blocks until the service takes requests. */
  public static Application start(Settings settings) {
    Application application = new Application(settings);
    try {
      application.assemble();
      return application;
    } catch (IOException e) {
      application.close();
      throw new StartupException("TINTYPE_DATA_DIR or TINTYPE_TMP_DIR: cannot write: " + e, e);
    } catch (RuntimeException e) {
      application.close();
      throw e;
    }
  }

  private void assemble() throws IOException {
    StorageSettings storage = settings.storage();
    Disk.createPrivate(storage.dataDir());
    Engines.spillTo(storage.tmpDir());
    Engine engine = Engines.choose(settings.render());
    LOG.info("Using the {} engine: {}", engine.name(), engine.version());
    Engines.logFormats(engine, settings.render());
    Optional<Tracing> tracing = startTracing();
    PgConnectOptions postgres = resources.findPostgres(settings.database(), storage);

    Connections connections =
        new Connections(settings.server().connections(), settings.access().proxies(), registry);
    Vertx vertx = resources.startVertx(eventLoops, new GuardedTransport(connections));
    Database database = new Database(vertx, postgres, settings.database().poolSize(), registry);
    Migrations.run(vertx, database);
    readiness.put("database", database::check);
    resources.closeLater(JvmMetrics.bindTo(registry));

    Disk disk = new Disk(vertx);
    Scratch scratch = new Scratch(disk, storage.tmpDir(), storage.grace());
    BlobStore blobs =
        resources.openBlobStore(storage.backend(), storage, vertx, postgres, disk, scratch);
    readiness.put("storage", blobs::check);
    sweeps.put("temporary files", scratch::sweep);
    sweeps.put("unfinished blobs", blobs::sweep);

    WorkerPool workers =
        resources.closeLater(new WorkerPool(Engines.limitsFor(engine, settings.work()), registry));
    Platform platform =
        new Platform(
            vertx, database, disk, scratch, blobs, openSharing(vertx, postgres), workers, registry);
    ProblemResponses problems = new ProblemResponses(registry);
    Features features = Features.assemble(settings, platform, engine, problems, resources);
    endpoints.addAll(features.endpoints);
    sweeps.putAll(features.sweeps);
    listen(
        vertx,
        new ApiRouter(
            endpoints,
            settings.access(),
            features.spaces.identities(),
            settings.render().parameterNames(),
            problems,
            registry,
            tracing));
  }

  private Optional<Platform.Sharing> openSharing(Vertx vertx, PgConnectOptions postgres) {
    Backend backend = settings.storage().backend();
    if (backend instanceof Backend.Folder) {
      return Optional.empty();
    }
    // The empty registry keeps this pool out of the main one's metrics.
    Database own = new Database(vertx, postgres, SHARING_CONNECTIONS, new CompositeMeterRegistry());
    DerivedObjects objects =
        backend instanceof S3Settings s3
            ? resources.closeLater(new S3DerivedObjects(vertx, s3))
            : new PostgresDerivedObjects(own);
    return Optional.of(new Platform.Sharing(objects, own));
  }

  private Optional<Tracing> startTracing() {
    if (!settings.tracing().on()) {
      return Optional.empty();
    }
    LOG.info("Sending traces over OTLP");
    return Optional.of(resources.closeLater(Tracing.start(settings.tracing())));
  }

  private void listen(Vertx vertx, ApiRouter router) {
    if (settings.access().hasShortKey()) {
      LOG.warn(
          "TINTYPE_API_KEYS has a key of under {} characters, which may be guessed. Make one with: openssl rand -hex 16",
          ApiKeys.SAFE_LENGTH);
    }
    if (settings.access().opensPresetsByPath() && !settings.sources().named().isEmpty()) {
      LOG.warn(
          "Anyone who guesses a path in a named source can see it in any preset ({}) with no signature. Set TINTYPE_OPEN_PRESETS=ids to close that.",
          String.join(", ", settings.render().presets().keySet()));
    }
    List<HttpServer> servers = new CopyOnWriteArrayList<>();
    bind(
        "TINTYPE_PORT",
        vertx.deployVerticle(
            () -> new ApiVerticle(settings.server(), router, servers::add),
            new DeploymentOptions().setInstances(eventLoops)));
    port = servers.getFirst().actualPort();

    ManagementServer management =
        new ManagementServer(settings.server(), registry, readiness, vertx.getOrCreateContext());
    // Its own threads accept and answer, so nothing on the API port can hold a probe up.
    Vertx probes = resources.startVertx(1, Transport.NIO);
    bind("TINTYPE_MANAGEMENT_PORT", probes.deployVerticle(management));
    managementPort = management.port();

    Sweeper sweeper = new Sweeper(settings.storage().sweepInterval(), sweeps);
    vertx.deployVerticle(sweeper).await();
    // Before the pools close, or a sweep under way would report that as a fault.
    resources.closeLater(sweeper::stop);
    resources.closeLater(
        () -> {
          management.drain();
          // Load balancers take a moment to notice, and send requests until they do.
          Thread.sleep(settings.server().drainDelay());
          Duration timeout = settings.server().drainTimeout();
          Future.join(servers.stream().map(server -> server.shutdown(timeout)).toList())
              .await(timeout.plus(Resources.CLOSE_TIMEOUT).toSeconds(), TimeUnit.SECONDS);
        });
  }

  private static void bind(String setting, Future<?> deployment) {
    deployment
        .recover(
            failure ->
                Future.failedFuture(
                    StartupException.setting(setting, "cannot listen: " + failure.getMessage())))
        .await();
  }

  public int port() {
    return port;
  }

  public int managementPort() {
    return managementPort;
  }

  public List<Endpoint> endpoints() {
    return List.copyOf(endpoints);
  }

  /** Lets requests under way finish, then stops the parts in the reverse of their start. */
  @Override
  public void close() {
    resources.close();
  }
}
