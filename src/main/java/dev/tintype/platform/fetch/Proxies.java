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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The proxies that downloads go through.
 *
 * @param direct the entries of {@code NO_PROXY}
 */
public record Proxies(
    Optional<WebUrl> forHttp, Optional<WebUrl> forHttps, List<Predicate<WebUrl>> direct) {
  public static final Proxies NONE = new Proxies(Optional.empty(), Optional.empty(), List.of());

  private static final Logger LOG = LoggerFactory.getLogger(Proxies.class);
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

  /**
   * Other programs read these variables too, so one that is of no use here does not stop the start.
   * The warning does not repeat the value, which may hold credentials.
   */
  private static Optional<WebUrl> proxy(Environment env, String name) {
    Optional<String> given = text(env, name);
    Optional<WebUrl> proxy =
        given.flatMap(value -> WebUrl.parse(value.contains("://") ? value : "http://" + value));
    if (given.isPresent() && proxy.isEmpty()) {
      LOG.warn(
          "{} is not a URL such as http://proxy.example.com:3128, so downloads ignore it", name);
    }
    return proxy;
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
