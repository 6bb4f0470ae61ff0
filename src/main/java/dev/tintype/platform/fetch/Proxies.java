package dev.tintype.platform.fetch;

import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The proxies that downloads go through.
 *
 * @param direct the entries of {@code NO_PROXY}
 */
public record Proxies(
    Optional<WebUrl> forHttp, Optional<WebUrl> forHttps, List<Predicate<WebUrl>> direct) {
  public static final Proxies NONE = new Proxies(Optional.empty(), Optional.empty(), List.of());

  private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]+):(\\d{1,5})");

  public static Proxies read(Environment env) {
    return new Proxies(
        proxy(env, "HTTP_PROXY"),
        proxy(env, "HTTPS_PROXY"),
        Pattern.compile("[,\\s]+")
            .splitAsStream(text(env, "NO_PROXY").orElse("").toLowerCase(Locale.ROOT))
            .filter(entry -> !entry.isEmpty())
            .map(Proxies::exception)
            .toList());
  }

  Optional<WebUrl> of(WebUrl url) {
    return (url.secure() ? forHttps : forHttp)
        .filter(_ -> direct.stream().noneMatch(entry -> entry.test(url)));
  }

  /** The lower-case name wins, as with curl. */
  private static Optional<String> text(Environment env, String name) {
    Optional<String> upper = env.text(name);
    return env.text(name.toLowerCase(Locale.ROOT)).or(() -> upper);
  }

  /** The error does not repeat the value, which may hold credentials. */
  private static Optional<WebUrl> proxy(Environment env, String name) {
    return text(env, name)
        .map(
            value ->
                WebUrl.parse(value.contains("://") ? value : "http://" + value)
                    .orElseThrow(
                        () ->
                            StartupException.setting(
                                name, "expected a URL such as http://proxy.example.com:3128")));
  }

  /** Other programs read this variable too, so an entry that means nothing here is no error. */
  private static Predicate<WebUrl> exception(String entry) {
    Matcher withPort = WITH_PORT.matcher(entry);
    if (withPort.matches()) {
      int port = Integer.parseInt(withPort.group(2));
      return exception(withPort.group(1)).and(url -> url.port() == port);
    }
    if (entry.equals("*")) {
      return _ -> true;
    }
    try {
      Networks network = Networks.of(entry);
      return url -> {
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(url.host());
        return address != null && network.contains(address);
      };
    } catch (StartupException noNetwork) {
      String domain = entry.replaceAll("^\\*?\\.|\\.$", "");
      return url -> url.host().equals(domain) || url.host().endsWith("." + domain);
    }
  }
}
