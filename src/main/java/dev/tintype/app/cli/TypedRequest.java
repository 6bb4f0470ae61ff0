package dev.tintype.app.cli;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.Format;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A generator's path and query as someone typed or pasted them. */
record TypedRequest(String path, String query) {
  private static final Pattern ORIGIN = Pattern.compile("(?i)^https?://[^/?]*");

  /** The scheme and host that a URL starts with; empty for a path. */
  static String origin(String url) {
    Matcher origin = ORIGIN.matcher(url);
    return origin.find() ? origin.group() : "";
  }

  /** A whole URL will do: its host is not contacted. */
  static TypedRequest parse(String typed) {
    String url = UrlText.asReceived(typed.strip());
    String[] sides = url.substring(origin(url).length()).split("\\?", 2);
    return new TypedRequest(
        sides[0].startsWith("/") ? sides[0] : "/" + sides[0], sides.length > 1 ? sides[1] : "");
  }

  /** Rendering parameters alone. */
  static TypedRequest ofQuery(String typed) {
    return new TypedRequest(
        "", UrlText.asReceived(typed.substring(typed.indexOf('?') + 1).strip()));
  }

  Parameters parameters() {
    return Parameters.parse(query);
  }

  /** In the format that the file's extension names, if it names one. */
  TypedRequest writing(Path file) {
    String extension = FileNames.extension(file);
    if (extension.equals("svg") || Format.named(extension).isPresent()) {
      return new TypedRequest(path, query + "&format=" + extension);
    }
    if (extension.isEmpty() || extension.equals("zip") || parameters().text("format").isPresent()) {
      return this;
    }
    throw Problem.invalid(
        "format",
        Problem.quote("." + extension)
            + " names no format. Use .png, .jpg, .gif, .webp, .avif, .wbmp or .svg, or give format=.");
  }
}
