package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import java.net.InetAddress;
import java.util.List;

/** What a URL that a caller wrote, or that a redirect leads to, must keep to, and the way there. */
public record UrlRules(List<UrlPattern> allowed, AddressRule addresses, Proxies proxies) {
  private static final String ALLOW = "TINTYPE_FETCH_ALLOW";

  public static UrlRules read(Environment env) {
    return new UrlRules(
        env.list(ALLOW, List.of()).stream()
            .map(
                text ->
                    UrlPattern.parse(text)
                        .orElseThrow(
                            () ->
                                StartupException.setting(
                                    ALLOW,
                                    "expected * or prefixes such as https://*.example.com/photos/, with no credentials or query")))
            .toList(),
        new AddressRule(Networks.read(env, "TINTYPE_FETCH_NETWORKS")),
        Proxies.read(env));
  }

  public boolean allows(WebUrl url) {
    return url.userInfo().isEmpty()
        && !WebUrl.climbs(url.path())
        && allowed.stream().anyMatch(pattern -> pattern.matches(url));
  }

  /** Takes all the addresses of a name, and gives them back. Throws if any is refused. */
  List<InetAddress> check(List<InetAddress> found) {
    if (!found.stream().allMatch(addresses::permits)) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED,
          "The URL leads to an address that is not public, and not in TINTYPE_FETCH_NETWORKS.");
    }
    return found;
  }
}
