package dev.tintype.api.thumbor;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** thumbor's account of what a URL does to an image. */
final class ThumborMeta {
  private ThumborMeta() {}

  static JsonObject describe(ThumborUrl url, ThumborPlanBuilder sheet) {
    ThumborResize resize = sheet.resize();
    JsonArray operations = new JsonArray();
    Region before = Region.all(sheet.subject().image().size());
    for (Region after : List.of(sheet.subject().content(), resize.area(), resize.window())) {
      if (!after.equals(before)) {
        operations.add(crop(before, after));
      }
      before = after;
    }
    if (!resize.size().equals(before.size())) {
      operations.add(withSize(operation("resize"), resize.size()));
    }
    if (url.box().flipX()) {
      operations.add(operation("flip_horizontally"));
    }
    if (url.box().flipY()) {
      operations.add(operation("flip_vertically"));
    }
    // thumbor measures its "source" after the operations, and its callers read the result from it.
    JsonObject source =
        withSize(new JsonObject().put("url", url.image()), sheet.canvas())
            .put("frameCount", sheet.subject().image().frames());
    return JsonObject.of(
        "thumbor",
        new JsonObject()
            .put("source", source)
            .put("operations", operations)
            .put("target", withSize(new JsonObject(), sheet.canvas()))
            .put(
                "focal_points",
                new JsonArray(resize.foci().stream().map(ThumborMeta::point).toList())));
  }

  private static JsonObject crop(Region before, Region after) {
    int left = after.x() - before.x();
    int top = after.y() - before.y();
    return operation("crop")
        .put("left", left)
        .put("top", top)
        .put("right", left + after.width())
        .put("bottom", top + after.height());
  }

  private static JsonObject point(ThumborResize.Focus focus) {
    return new JsonObject()
        .put("x", focus.x())
        .put("y", focus.y())
        .put("z", (long) focus.weight())
        .put("width", focus.width())
        .put("height", focus.height())
        .put("origin", focus.explicit() ? "Explicit" : "alignment");
  }

  private static JsonObject operation(String type) {
    return new JsonObject().put("type", type);
  }

  private static JsonObject withSize(JsonObject json, Size size) {
    return json.put("width", size.width()).put("height", size.height());
  }
}
