package dev.tintype.api.upload;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.IdempotencyHeader;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.IdempotencyKey;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.remote.SourceMetrics;
import dev.tintype.images.remote.Sources;
import dev.tintype.images.spaces.Ownership;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.TicketTable;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.images.spaces.Visibility;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores a raw body, the file at a URL, or every file of a form. */
public final class UploadRoute {
  private static final int MAX_BOUNDARY = 200;

  /** What became of one file of a form; the future is complete. */
  private record Outcome(@Nullable String filename, Future<ImageRecord> stored) {}

  private final UploadSpools allSpools;
  private final TicketTable tickets;
  private final ImageImporter importer;
  private final ProblemResponses problems;
  private final Sources sources;
  private final SourceMetrics fetches;

  public UploadRoute(
      UploadSpools spools,
      TicketTable tickets,
      ImageImporter importer,
      ProblemResponses problems,
      Sources sources,
      SourceMetrics fetches) {
    this.sources = sources;
    this.fetches = fetches;
    this.allSpools = spools;
    this.tickets = tickets;
    this.importer = importer;
    this.problems = problems;
  }

  public Endpoint endpoint() {
    return Endpoint.of(HttpMethod.POST, "/v1/images", Access.UPLOAD, this::admit);
  }

  private Future<Void> admit(Call call) {
    Uploader uploader = CallerSpace.uploader(call);
    Optional<IdempotencyKey> key =
        IdempotencyHeader.read(call, allSpools.settings().idempotencyTtl());
    Ticket ticket = uploader.ticket().orElse(null);
    if (ticket != null && ticket.hasExpired()) {
      throw Ticket.spent();
    }
    // A retry may be of the very upload that spent the ticket.
    return ticket == null || key.isPresent()
        ? upload(call, uploader, key)
        : tickets.requireUnspent(ticket).compose(_ -> upload(call, uploader, key));
  }

  private Future<Void> upload(Call call, Uploader uploader, Optional<IdempotencyKey> key) {
    UploadSpools spools = allSpools.limitedBy(uploader.ticket());
    Labels labels = Labels.read(call.parameters());
    CallerSpace.noteIgnored(call, labels);
    Optional<String> boundary = boundary(call.header("Content-Type"));
    if (boundary.isEmpty()) {
      BodyOrUrl file = new BodyOrUrl(call, sources, fetches);
      return spools
          .withBody(
              call.body().declaredLength(),
              file::stream,
              upload -> {
                Optional<IdempotencyKey.Use> use =
                    key.map(
                        k ->
                            k.use(
                                IdempotencyKey.fingerprint(describe(upload.sha256(), labels)), 0));
                return importer.addOnce(upload, file.label(labels), uploader, use, call);
              })
          .compose(record -> RecordResponses.sendCreated(call, record));
    }
    return spools
        .withBatch(
            batch -> {
              FormReceiver form = new FormReceiver(batch, spools.settings(), boundary.get());
              return form.receive(call.body())
                  .compose(files -> store(call, form, files, labels, key));
            })
        .compose(outcomes -> report(call, outcomes));
  }

  /** Nothing unless the body is a form: any other declared type is a raw body's. */
  private static Optional<String> boundary(@Nullable String contentType) {
    if (contentType == null || !contentType.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
      return Optional.empty();
    }
    String boundary = HeaderParameters.parse(contentType).getOrDefault("boundary", "");
    if (boundary.length() > MAX_BOUNDARY) {
      throw new Problem(
          ErrorCode.MALFORMED_REQUEST,
          "A multipart boundary may have at most " + MAX_BOUNDARY + " characters.");
    }
    return Optional.of(boundary).filter(text -> !text.isEmpty());
  }

  private Future<List<Outcome>> store(
      Call call,
      FormReceiver form,
      List<FormReceiver.File> files,
      Labels fromQuery,
      Optional<IdempotencyKey> key) {
    if (files.isEmpty()) {
      throw new Problem(
          ErrorCode.NO_FILE, "The form has no file. With curl, send one as -F file=@photo.jpg.");
    }
    String title = form.field("title").orElse(fromQuery.title());
    String description = form.field("description").orElse(fromQuery.description());
    Ownership ownership = Ownership.read(form::field).orElse(fromQuery.ownership());
    CallerSpace.noteIgnored(call, fromQuery.with(ownership));
    Function<FormReceiver.File, Labels> labelsOf =
        file ->
            Labels.of(
                    file.filename() == null ? fromQuery.filename() : file.filename(),
                    title,
                    description)
                .with(ownership);
    String fingerprint = key.isPresent() ? fingerprint(files, labelsOf) : "";
    List<Outcome> outcomes = new ArrayList<>();
    // One at a time, so that a form takes one place in the queue and keeps its order.
    return Async.each(
            files,
            file -> {
              Labels labels = labelsOf.apply(file);
              Optional<IdempotencyKey.Use> use = key.map(k -> k.use(fingerprint, outcomes.size()));
              Future<ImageRecord> stored =
                  file.upload()
                      .compose(
                          upload ->
                              importer.addOnce(
                                  upload, labels, CallerSpace.uploader(call), use, call));
              outcomes.add(new Outcome(labels.filename(), stored));
              return stored.recover(
                  failure ->
                      failure instanceof Abandoned
                          ? Future.failedFuture(failure)
                          : Future.succeededFuture());
            })
        .map(outcomes);
  }

  private static String fingerprint(
      List<FormReceiver.File> files, Function<FormReceiver.File, Labels> labelsOf) {
    JsonArray all = new JsonArray();
    for (FormReceiver.File file : files) {
      Future<Upload> upload = file.upload();
      if (upload.failed() && Problem.from(upload.cause()).code().status() >= 500) {
        // This file may arrive next time, and the retry would then look like another request.
        throw Problem.from(upload.cause());
      }
      String content = upload.succeeded() ? upload.result().sha256() : "refused";
      all.add(IdempotencyKey.fingerprint(describe(content, labelsOf.apply(file))));
    }
    return IdempotencyKey.fingerprint(all);
  }

  private static JsonArray describe(String content, Labels labels) {
    JsonArray values =
        JsonArray.of(content, labels.filename(), labels.title(), labels.description());
    Ownership ownership = labels.ownership();
    // Without them, it is what earlier releases remembered.
    return ownership.equals(Ownership.NONE)
        ? values
        : values
            .add(ownership.owner())
            .add(new JsonArray(ownership.tags()))
            .add(Visibility.keywordOf(ownership.visibility()));
  }

  private Future<Void> report(Call call, List<Outcome> outcomes) {
    JsonArray images = new JsonArray();
    JsonArray errors = new JsonArray();
    for (Outcome outcome : outcomes) {
      if (outcome.stored().succeeded()) {
        images.add(RecordResponses.json(outcome.stored().result()));
      } else {
        Problem problem = Problem.from(outcome.stored().cause());
        problems.record(call, problem);
        errors.add(
            new JsonObject()
                .put("filename", outcome.filename())
                .put("code", problem.code().code())
                .put("detail", problem.detail()));
      }
    }
    Future<ImageRecord> first = outcomes.getFirst().stored();
    if (images.isEmpty()) {
      return problems.send(call, Problem.from(first.cause()), JsonObject.of("errors", errors));
    }
    if (outcomes.size() == 1) {
      call.response().putHeader(HttpHeaders.LOCATION, RecordResponses.location(first.result()));
    }
    return call.json(
        errors.isEmpty() ? 201 : 207, JsonObject.of("images", images, "errors", errors));
  }
}
