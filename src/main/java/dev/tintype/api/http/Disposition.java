package dev.tintype.api.http;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.UrlText;
import dev.tintype.images.catalog.Labels;
import dev.tintype.imaging.format.Format;
import org.jspecify.annotations.Nullable;

/**
 * Whether an answer is shown or saved, and under what name.
 *
 * @param filename has been through {@link Labels}
 */
public record Disposition(boolean download, @Nullable String filename) {
  public static Disposition read(Parameters parameters) {
    return of(parameters.flag("download").orElse(false), parameters.text("filename").orElse(null));
  }

  public static Disposition of(boolean download, @Nullable String typedName) {
    return new Disposition(download, Labels.of(typedName, null, null).filename());
  }

  /**
   * For a rendering. A name without an extension gets the format's, which a caller may not know.
   */
  public void addTo(Call call, Format format) {
    if (download || filename != null) {
      String name =
          filename == null || filename.contains(".")
              ? filename
              : filename + "." + format.extension();
      call.response().putHeader("Content-Disposition", new Disposition(download, name).header());
    }
  }

  /** RFC 6266: a plain name for old clients, then the real one. */
  public String header() {
    String kind = download ? "attachment" : "inline";
    return filename == null
        ? kind
        : "%s; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(kind, filename.replaceAll("[^\\w .()-]", "_"), UrlText.encode(filename));
  }
}
