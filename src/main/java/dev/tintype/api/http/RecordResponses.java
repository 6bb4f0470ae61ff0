package dev.tintype.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.images.catalog.ImageRecord;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;

/** Image records as the API shows them. */
public final class RecordResponses {
  private RecordResponses() {}

  public static String location(ImageRecord record) {
    return "/v1/images/" + record.id();
  }

  public static JsonObject json(ImageRecord record) {
    String location = location(record);
    return record
        .toJson()
        .put(
            "urls",
            new JsonObject()
                .put("original", location + "/original")
                .put("render", record.isRenderable() ? location + "/render" : null)
                .put(
                    "thumbnail",
                    record.isRenderable() ? location + "/render?preset=thumbnail" : null));
  }

  /** Changes with any field of the record. */
  public static String etag(ImageRecord record) {
    return '"' + Sha256.hex(json(record).encode().getBytes(UTF_8)) + '"';
  }

  /** Answers with the record as it now stands. */
  public static Future<Void> send(Call call, int status, ImageRecord record) {
    call.response().putHeader(HttpHeaders.ETAG, etag(record));
    return call.json(status, json(record));
  }

  /** Answers the call that made this record. */
  public static Future<Void> sendCreated(Call call, ImageRecord record) {
    call.response().putHeader(HttpHeaders.LOCATION, location(record));
    return send(call, 201, record);
  }
}
