package dev.tintype.api.tus;

import static dev.tintype.api.http.TusDialect.OVERRIDE;
import static dev.tintype.api.http.TusDialect.VERSION;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.HttpDates;
import dev.tintype.api.http.TusDialect;
import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.ingest.ImageImporter;
import dev.tintype.images.ingest.UploadSettings;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.resumable.UploadProgress;
import dev.tintype.images.resumable.UploadTable;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.storage.BlobStore;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The routes of tus 1.0. Any replica can answer any request. */
public final class TusRoutes {
  private static final String EXTENSIONS =
      "creation,creation-with-upload,creation-defer-length,termination,expiration,checksum,"
          + "concatenation";

  /** The parts of the service that resumable uploads are built on. */
  public record Parts(
      UploadTable table,
      BlobStore blobs,
      Disk disk,
      Scratch scratch,
      UploadSpools spools,
      ImageImporter importer) {
    Parts limitedBy(Optional<Ticket> ticket) {
      return new Parts(table, blobs, disk, scratch, spools.limitedBy(ticket), importer);
    }
  }

  private final UploadSettings settings;
  private final UploadTable table;
  private final Parts parts;

  public TusRoutes(Parts parts, UploadSettings settings) {
    this.settings = settings;
    this.table = parts.table();
    this.parts = parts;
  }

  private TusWrites writes(Call call) {
    Parts own = parts.limitedBy(CallerSpace.ticket(call));
    return new TusWrites(own, own.spools().settings().maxSize());
  }

  private Future<UploadProgress> find(Call call) {
    return table.find(CallerSpace.reach(call), CallerSpace.ticket(call), id(call));
  }

  public List<Endpoint> endpoints() {
    Map<String, Function<Call, Future<?>>> all = new LinkedHashMap<>();
    all.put("OPTIONS", this::describe);
    all.put("POST", call -> writes(call).create(call).compose(upload -> answer(call, 201, upload)));
    Map<String, Function<Call, Future<?>>> one = new LinkedHashMap<>();
    one.put("OPTIONS", this::describe);
    one.put("HEAD", this::report);
    one.put("PATCH", this::append);
    one.put("DELETE", this::terminate);
    one.put("POST", TusRoutes::askForOverride);
    return Stream.concat(endpoints(TusDialect.ROOT, all), endpoints(TusDialect.ROOT + "/{id}", one))
        .toList();
  }

  /**
   * All have the same access, so no method that a request stands for needs more than was checked.
   */
  private static Stream<Endpoint> endpoints(
      String template, Map<String, Function<Call, Future<?>>> handlers) {
    return handlers.keySet().stream()
        .map(HttpMethod::valueOf)
        .map(
            method ->
                Endpoint.of(method, template, Access.UPLOAD, call -> dispatch(call, handlers)));
  }

  private static Future<?> dispatch(Call call, Map<String, Function<Call, Future<?>>> handlers) {
    String method = TusDialect.method(call.request());
    Function<Call, Future<?>> handler = handlers.get(method);
    if (handler == null) {
      String allow = String.join(", ", handlers.keySet());
      call.response().putHeader(HttpHeaders.ALLOW, allow);
      throw Problem.about(
          OVERRIDE, ErrorCode.METHOD_NOT_ALLOWED, "This route takes " + allow + ".");
    }
    call.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    if (!method.equals("OPTIONS") && !VERSION.equals(call.header("Tus-Resumable"))) {
      call.response().putHeader("Tus-Version", VERSION);
      throw new Problem(
          ErrorCode.UNSUPPORTED_VERSION, "Send the header Tus-Resumable: " + VERSION + ".");
    }
    if ((method.equals("POST") || method.equals("PATCH")) && hasUnreadBody(call)) {
      throw Problem.invalid(OVERRIDE, "A GET or HEAD cannot carry bytes. Send them in a POST.");
    }
    return handler.apply(call);
  }

  /** The server drops the body of a GET or HEAD, whichever method that stands for. */
  private static boolean hasUnreadBody(Call call) {
    HttpMethod sent = call.request().method();
    return (sent.equals(HttpMethod.GET) || sent.equals(HttpMethod.HEAD))
        && (call.body().declaredLength() > 0 || call.header("Transfer-Encoding") != null);
  }

  private static Future<?> askForOverride(Call call) {
    throw Problem.invalid(OVERRIDE, OVERRIDE + " must be HEAD, PATCH, DELETE or OPTIONS.");
  }

  private Future<?> describe(Call call) {
    call.response()
        .putHeader("Tus-Version", VERSION)
        .putHeader("Tus-Extension", EXTENSIONS)
        .putHeader(
            "Tus-Max-Size",
            Long.toString(
                CallerSpace.ticket(call).map(Ticket::maxBytes).orElse(settings.maxSize())))
        .putHeader("Tus-Checksum-Algorithm", TusHeaders.CHECKSUM_ALGORITHMS);
    return call.empty(204);
  }

  private Future<?> report(Call call) {
    return find(call)
        .compose(
            upload -> {
              HttpServerResponse response = call.response();
              if (upload.isDeferred()) {
                response.putHeader(TusHeaders.DEFER_LENGTH, "1");
              } else {
                response.putHeader(TusHeaders.LENGTH, Long.toString(upload.length()));
              }
              if (!upload.metadata().isEmpty()) {
                response.putHeader(TusHeaders.METADATA, upload.metadata());
              }
              if (upload.concat() != null) {
                response.putHeader(TusHeaders.CONCAT, upload.concat());
              }
              return answer(call, 200, upload);
            });
  }

  private Future<?> append(Call call) {
    return find(call)
        .compose(upload -> writes(call).append(call, upload))
        .compose(upload -> answer(call, 204, upload));
  }

  private Future<?> terminate(Call call) {
    return find(call)
        .compose(upload -> table.remove(upload, null))
        .compose(removed -> removed ? call.empty(204) : Future.failedFuture(UploadTable.missing()));
  }

  private static Future<Void> answer(Call call, int status, UploadProgress upload) {
    call.response().putHeader(TusHeaders.OFFSET, Long.toString(upload.offset()));
    if (upload.imageId() == null) {
      call.response().putHeader("Upload-Expires", HttpDates.format(upload.expiresAt().toInstant()));
    } else {
      call.response().putHeader("Tintype-Image-Id", upload.imageId());
    }
    return call.empty(status);
  }

  private static String id(Call call) {
    String id = call.pathParameter("id");
    if (!RandomIds.isWellFormed(id)) {
      throw UploadTable.missing();
    }
    return id;
  }
}
