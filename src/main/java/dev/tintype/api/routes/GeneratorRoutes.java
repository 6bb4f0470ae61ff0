package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.IdempotencyHeader;
import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.Parameters;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.generate.core.PlannedDrawing;
import dev.tintype.generate.core.Reading;
import dev.tintype.images.catalog.IdempotencyKey;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The GET and POST routes of every generator. */
public final class GeneratorRoutes {
  private static final byte[] NO_BODY = {};

  /** Reading text can take time by the square of its length, as Unicode normalisation does. */
  private static final int SHORT_URL = 256;

  /** What {@code store=true} asks for. */
  private record Storing(Labels labels, Optional<IdempotencyKey> key) {}

  private final GeneratorService generators;
  private final WorkerPool workers;
  private final ImageResponses responses;
  private final UploadSpools spools;
  private final ImageImporter importer;
  private final RepeatedUrls repeated = new RepeatedUrls();

  public GeneratorRoutes(
      GeneratorService generators,
      WorkerPool workers,
      ImageResponses responses,
      UploadSpools spools,
      ImageImporter importer) {
    this.generators = generators;
    this.workers = workers;
    this.responses = responses;
    this.spools = spools;
    this.importer = importer;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (Generator<?> generator : generators.all()) {
      for (String path : generator.paths()) {
        endpoints.add(Endpoint.get(path, Access.PUBLIC, call -> get(generator, call)));
        endpoints.add(
            Endpoint.of(HttpMethod.POST, path, Access.WRITE, call -> post(generator, call)));
      }
    }
    return endpoints;
  }

  private Future<?> get(Generator<?> generator, Call call) {
    String url = call.request().uri();
    String accept = call.request().getHeader(HttpHeaders.ACCEPT);
    Reading known = repeated.find(url, accept);
    if (known != null) {
      return serve(generator, call, known);
    }
    if (url.length() > SHORT_URL || !generator.readsShortUrlsQuickly()) {
      return readOnWorker(generator, call)
          .compose(
              reading -> {
                repeated.remember(url, accept, reading);
                return serve(generator, call, reading);
              });
    }
    GeneratorInput input = input(call, NO_BODY);
    PlannedDrawing drawing = generators.plan(generator, input);
    return serve(call, input, drawing)
        .onSuccess(
            hit -> {
              // Most URLs that miss never come again.
              if (hit) {
                repeated.remember(url, accept, Reading.of(input, drawing));
              }
            });
  }

  /** Lets the spec go, so that no caller holds one while it waits. */
  private Future<Reading> readOnWorker(Generator<?> generator, Call call) {
    Supplier<GeneratorInput> url = inputOfUrl(call);
    return workers.run(
        "parse",
        call,
        _ -> {
          GeneratorInput input = url.get();
          PlannedDrawing drawing = generators.plan(generator, input);
          Call.logNamesRead(input.parameters());
          return Reading.of(input, drawing);
        });
  }

  /** May be asked on any thread, and more than once. */
  private static Supplier<GeneratorInput> inputOfUrl(Call call) {
    String path = call.request().path();
    Supplier<Parameters> parameters = call.freshParameters();
    String accept = call.header("Accept");
    return () -> new GeneratorInput(path, parameters.get(), NO_BODY, accept);
  }

  private Future<Void> post(Generator<?> generator, Call call) {
    boolean store = call.parameters().flag("store").orElse(false);
    Optional<Storing> storing =
        store
            ? Optional.of(
                new Storing(
                    Labels.read(call.parameters()),
                    IdempotencyHeader.read(call, spools.settings().idempotencyTtl())))
            : Optional.empty();
    return withBody(spools, generator, call, body -> answer(generator, call, body, storing));
  }

  /** The body is held in the heap, so it takes an upload's place until its image is made. */
  static Future<Void> withBody(
      UploadSpools spools,
      Generator<?> generator,
      Call call,
      Function<byte[], Future<Void>> answer) {
    long declared = call.body().declaredLength();
    return spools.withPlace(
        declared < 0 ? generator.maxBody() : Math.min(declared, generator.maxBody()),
        () ->
            call.body().bytes(generator.maxBody()).compose(body -> answer.apply(body.getBytes())));
  }

  private Future<Void> answer(
      Generator<?> generator, Call call, byte[] body, Optional<Storing> storing) {
    GeneratorInput input = input(call, body);
    return generators
        .planOnWorker(generator, input, call)
        .compose(
            drawing ->
                storing.isEmpty()
                    ? serve(call, input, drawing).mapEmpty()
                    : store(call, drawing, body, storing.get()));
  }

  /** Of the request rather than the image, whose bytes may differ from one replica to the next. */
  private static String fingerprint(String target, byte[] body) {
    return IdempotencyKey.fingerprint(JsonArray.of(target, Sha256.hex(body)));
  }

  private Future<Boolean> serve(Call call, GeneratorInput input, PlannedDrawing drawing) {
    if (input.variesByAccept()) {
      ImageResponses.varyOnAccept(call);
    }
    call.ignore(drawing.spec().ignored());
    return responses.serve(call, drawing.result());
  }

  private Future<Boolean> serve(Generator<?> generator, Call call, Reading reading) {
    if (reading.variesByAccept()) {
      ImageResponses.varyOnAccept(call);
    }
    call.useParameters(Parameters.parse(null));
    call.ignore(reading.ignored());
    return responses.serve(call, generators.resultOf(generator, reading, inputOfUrl(call)));
  }

  private Future<Void> store(Call call, PlannedDrawing drawing, byte[] body, Storing storing) {
    call.ignore(drawing.spec().ignored());
    return keyUse(call, body, storing.key())
        .compose(
            use ->
                drawing
                    .result()
                    .make(call)
                    .compose(
                        image ->
                            spools.withBytes(
                                image.bytes(),
                                file ->
                                    importer.addOnce(
                                        file,
                                        storing.labels(),
                                        CallerSpace.uploader(call),
                                        use,
                                        call))))
        .compose(record -> RecordResponses.sendCreated(call, record));
  }

  /** Hashing a long body is too slow for an event loop. */
  private Future<Optional<IdempotencyKey.Use>> keyUse(
      Call call, byte[] body, Optional<IdempotencyKey> key) {
    String target = call.request().uri();
    return key.isEmpty()
        ? Future.succeededFuture(Optional.empty())
        : workers.run("parse", call, _ -> Optional.of(key.get().use(fingerprint(target, body), 0)));
  }

  static GeneratorInput input(Call call, byte[] body) {
    return new GeneratorInput(
        call.request().path(), call.parameters(), body, call.header("Accept"));
  }
}
