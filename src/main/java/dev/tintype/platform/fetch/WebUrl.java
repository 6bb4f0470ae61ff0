package dev.tintype.platform.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.params.UrlText;
import java.net.IDN;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An http or https URL in one spelling. What is sent is made from these parts, so a rule and a
 * server cannot read the same text in two ways.
 *
 * @param userInfo still percent-encoded; empty for none
 * @param host lower-case ASCII, with brackets around an IPv6 address
 * @param path percent-encoded, from its slash, and without dot segments
 * @param query empty, or from its question mark
 */
public record WebUrl(
    boolean secure, String userInfo, String host, int port, String path, String query) {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?is)(https?)://(?:([^/?#\\\\]*)@)?(\\[[0-9a-f:.]+]|[^/?#:@\\\\\\[\\]]+)(?::(\\d{0,5}))?(/[^?#]*)?(\\?[^#]*)?(?:#.*)?");
  private static final Pattern HOST = Pattern.compile("\\[.*]|[a-z0-9_*][a-z0-9_*.-]{0,252}");
  private static final Pattern TO_ESCAPE =
      Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%~!$&'()*+,;=:@/?.-]+");
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:");
  private static final Pattern UPWARDS =
      Pattern.compile("(?s)(^|[/\\\\])\\.\\.[. ]*([/\\\\;\\x00]|$)");
  private static final Pattern PATH_ESCAPE = Pattern.compile("(?i)%(2e|2f|5c|25|3b|00)");
  private static final int MAX_LENGTH = 8192;

  public static Optional<WebUrl> parse(String text) {
    return parseWithStars(text).filter(url -> !url.host.contains("*"));
  }

  static Optional<WebUrl> parseWithStars(String text) {
    Matcher parts = PARTS.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return Optional.empty();
    }
    boolean secure = parts.group(1).length() == "https".length();
    String given = Objects.toString(parts.group(4), "");
    int port = given.isEmpty() ? usualPort(secure) : Integer.parseInt(given);
    return asciiHost(parts.group(3))
        .filter(_ -> port > 0 && port <= 65535)
        .map(
            host ->
                new WebUrl(
                    secure,
                    Objects.toString(parts.group(2), ""),
                    host,
                    port,
                    withoutDots(escaped(Objects.toString(parts.group(5), "/"))),
                    escaped(Objects.toString(parts.group(6), ""))));
  }

  private static Optional<String> asciiHost(String host) {
    try {
      return Optional.of(IDN.toASCII(host).toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""))
          .filter(HOST.asMatchPredicate());
    } catch (IllegalArgumentException noName) {
      return Optional.empty();
    }
  }

  private static String escaped(String part) {
    return TO_ESCAPE.matcher(part).replaceAll(run -> UrlText.encode(run.group()));
  }

  private static String withoutDots(String path) {
    Deque<String> kept = new ArrayDeque<>();
    String last = "";
    for (String segment : path.substring(1).split("/", -1)) {
      last = segment.replace("%2e", ".").replace("%2E", ".");
      if (last.equals("..")) {
        kept.pollLast();
      } else if (!last.equals(".")) {
        kept.add(segment);
      }
    }
    if (last.equals(".") || last.equals("..")) {
      kept.add("");
    }
    return "/" + String.join("/", kept);
  }

  /** Whether any server might take a path for one that goes up, however often it decodes it. */
  public static boolean climbs(String path) {
    String plain = path;
    for (int round = 0; round < 4; round++) {
      plain =
          PATH_ESCAPE
              .matcher(plain)
              .replaceAll(
                  escape ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
    return UPWARDS.matcher(plain).find() || PATH_ESCAPE.matcher(plain).find();
  }

  /** Where a redirect leads. */
  Optional<WebUrl> resolve(String location) {
    if (SCHEME.matcher(location).lookingAt()) {
      return parse(location);
    }
    if (location.startsWith("//")) {
      return parse((secure ? "https:" : "http:") + location);
    }
    String base = location.startsWith("?") ? path : path.substring(0, path.lastIndexOf('/') + 1);
    return parse(origin() + (location.startsWith("/") ? "" : base) + location);
  }

  /** The file of this plain name, which may have slashes, below this path. */
  public WebUrl below(String name) {
    String rest =
        Stream.of(name.split("/", -1)).map(UrlText::encode).collect(Collectors.joining("/"));
    return new WebUrl(secure, userInfo, host, port, folder() + rest, query);
  }

  /** The path with a slash at its end. */
  public String folder() {
    return path.endsWith("/") ? path : path + "/";
  }

  /** Whether that is the same server, perhaps with TLS added on the usual ports. */
  boolean isOnServerOf(WebUrl other) {
    return origin().equals(other.origin())
        || (host.equals(other.host) && secure && port == 443 && other.port == 80);
  }

  /** The credentials as a header's value. */
  Optional<String> basicAuthorization() {
    String pair = UrlText.decode(UrlText.asReceived(userInfo), false).orElse(userInfo);
    byte[] bytes = (pair.contains(":") ? pair : pair + ":").getBytes(UTF_8);
    return userInfo.isEmpty()
        ? Optional.empty()
        : Optional.of("Basic " + Base64.getEncoder().encodeToString(bytes));
  }

  public String origin() {
    return (secure ? "https://" : "http://") + host + (port == usualPort(secure) ? "" : ":" + port);
  }

  /** Without credentials, but with the query, so not for a log. */
  public String text() {
    return origin() + path + query;
  }

  private static int usualPort(boolean secure) {
    return secure ? 443 : 80;
  }

  /** Credentials and queries stay out of logs. */
  @Override
  public String toString() {
    return origin();
  }
}
