package dev.tintype.images.remote;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.fetch.HttpDownloads;
import dev.tintype.platform.fetch.UrlRules;
import dev.tintype.platform.fetch.WebUrl;
import java.util.Locale;
import java.util.stream.Stream;

/** Turns the URLs that callers write into files that may be fetched, and refuses all others. */
public record CallerUrls(UrlRules rules, HttpDownloads http) {
  /** What the metrics call these URLs. */
  public static final String SOURCE = "url";

  private static final String CHECKED = "url ";
  private static final String WIDER = "wider url ";

  public static WebUrl parse(String text) {
    return WebUrl.parse(text.strip())
        .orElseThrow(
            () ->
                text.matches("(?is)(?!https?:)[a-z][a-z0-9+.-]*:.*")
                    ? Problem.about(
                        "url",
                        ErrorCode.SOURCE_NOT_ALLOWED,
                        "Only http and https URLs are fetched.")
                    : Problem.invalid(
                        "url",
                        "url must be a whole http or https URL, percent-encoded as a parameter."));
  }

  /** Under the rules for {@code url=}. */
  public RemoteFile file(String text) {
    return file(parse(text), rules);
  }

  /** What one set of rules let in is not known to another that would have refused its address. */
  public RemoteFile file(WebUrl url, UrlRules own) {
    String reach = own.addresses().equals(rules.addresses()) ? CHECKED : WIDER;
    return RemoteFile.at(SOURCE, reach + url.text(), plainPath(url), http.checked(url, own));
  }

  /** Every key under which the file at a URL may be known, under whichever rules it was fetched. */
  public static Stream<String> keysOf(WebUrl url) {
    return Stream.of(CHECKED, WIDER, "").map(reach -> RemoteFile.keyOf(reach + url.text()));
  }

  /** Whether a server might take the URL for one below the base. */
  public static boolean isBelow(WebUrl url, WebUrl base) {
    return base.host().equals(url.host())
        && base.port() == url.port()
        && loosely(url).startsWith(loosely(base).replaceFirst("/?$", "/"));
  }

  private static String loosely(WebUrl url) {
    return plainPath(url).replaceAll("[/\\\\]+", "/").toLowerCase(Locale.ROOT);
  }

  static String plainPath(WebUrl url) {
    return UrlText.decode(url.path(), false).orElse(url.path());
  }
}
