package dev.tintype.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.settings.Environment;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which URLs go through which proxy. Nothing is connected to. */
class ProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*|https://a.test/|true",
        "a.test|https://a.test/|true",
        "b.test, A.Test|https://x.a.test/|true",
        ".a.test|https://a.test/|true",
        "*.a.test|https://x.a.test/|true",
        "a.test|https://xa.test/|false",
        "a.test:8443|https://a.test:8443/|true",
        "a.test:8443|https://a.test/|false",
        "10.0.0.0/8|https://10.1.2.3/|true",
        "10.0.0.0/8|https://10.test/|false",
        "::1|https://[::1]/|true",
        "[::1]:443|https://[::1]/|true",
        ",,<local>,1/99|https://a.test/|false"
      })
  void noProxy_takesNamesPortsAndNetworks(String list, String url, boolean direct) {
    Proxies proxies =
        Proxies.read(new Environment(Map.of("HTTPS_PROXY", "p.test:1", "NO_PROXY", list)));

    assertThat(proxies.of(url(url)).isEmpty()).isEqualTo(direct);
  }

  @Test
  void eachSchemeHasItsOwn_andLowerCaseWins() {
    Proxies proxies =
        Proxies.read(
            new Environment(Map.of("HTTP_PROXY", "upper.test", "http_proxy", "lower.test:1")));

    assertThat(proxies.of(url("http://a.test/"))).contains(url("http://lower.test:1"));
    assertThat(proxies.of(url("https://a.test/"))).isEmpty();
  }

  @Test
  void proxyOfAnotherKind_isIgnored_asItWasBeforeProxiesWereFollowed() {
    assertThat(Proxies.read(new Environment(Map.of("HTTP_PROXY", "socks5://me:hunter2@p.test"))))
        .isEqualTo(Proxies.NONE);
  }

  @ParameterizedTest
  @CsvSource({"0:0:0:0:0:0:0:1,http://[0:0:0:0:0:0:0:1]:81/a?b", "[::1],http://[::1]:81/a?b"})
  void relayedRequest_namesAnIpv6AddressInBrackets(String server, String target) {
    Route route = new Route(url("http://a.test:81/a?b"), server, Optional.of(url("http://p.test")));

    assertThat(route.options().getURI()).isEqualTo(target);
  }

  private static WebUrl url(String text) {
    return WebUrl.parse(text).orElseThrow();
  }
}
