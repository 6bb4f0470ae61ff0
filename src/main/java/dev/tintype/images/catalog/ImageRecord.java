package dev.tintype.images.catalog;

import dev.tintype.images.input.Original;
import dev.tintype.images.spaces.Visibility;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One upload, as the database knows it. */
public final class ImageRecord {
  /**
   * Of the view {@code image_records}. Named, because a cached statement that asks for all columns
   * fails once one is added.
   */
  public static final String COLUMNS =
      "id, position, filename, title, description, content_type, size, sha256,"
          + " width, height, frames, has_alpha, dominant_color, thumbhash, created_at,"
          + " space, visibility, owner, tags";

  private final Row row;

  public ImageRecord(Row row) {
    this.row = row;
  }

  public String id() {
    return row.getString("id");
  }

  public long position() {
    return row.getLong("position");
  }

  public String sha256() {
    return row.getString("sha256");
  }

  public String space() {
    return row.getString("space");
  }

  public boolean isPrivate() {
    return !row.getString("visibility").equals(Visibility.PUBLIC.keyword());
  }

  public String contentType() {
    return row.getString("content_type");
  }

  public long size() {
    return row.getLong("size");
  }

  public Instant createdAt() {
    return row.getOffsetDateTime("created_at").toInstant();
  }

  public @Nullable String filename() {
    return row.getString("filename");
  }

  /** Whether it is an image that a browser may be shown as it is. No optional type is. */
  public boolean isImage() {
    return isMeasured() && !isOptionalType();
  }

  /**
   * Also true of a file that was stored without an attempt to read it, as the first release did.
   */
  public boolean isRenderable() {
    return isMeasured() || (isOptionalType() && row.getInteger("frames") == null);
  }

  private boolean isMeasured() {
    return row.getInteger("width") != null;
  }

  private boolean isOptionalType() {
    return InputType.fromMimeType(contentType()).filter(InputType::isOptional).isPresent();
  }

  /** Throws for a file that is not an image. */
  Original original() {
    if (!isMeasured()) {
      return new Original(sha256(), ImageInfo.unmeasured(InputType.require(contentType())));
    }
    return new Original(
        sha256(),
        new ImageInfo(
            InputType.require(contentType()),
            new Size(row.getInteger("width"), row.getInteger("height")),
            row.getInteger("frames"),
            row.getBoolean("has_alpha")));
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    for (String field :
        List.of(
            "id",
            "filename",
            "title",
            "description",
            "content_type",
            "size",
            "sha256",
            "width",
            "height",
            "frames",
            "has_alpha",
            "dominant_color",
            "thumbhash",
            "space",
            "visibility",
            "owner")) {
      json.put(field, row.getValue(field));
    }
    if (!isMeasured()) {
      json.putNull("frames");
    }
    return json.put("tags", new JsonArray(List.of(row.getArrayOfStrings("tags"))))
        .put("created_at", createdAt().toString());
  }
}
