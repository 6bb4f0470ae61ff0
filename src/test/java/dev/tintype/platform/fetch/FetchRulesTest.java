package dev.tintype.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules as plain functions. Nothing here looks a name up or opens a connection. */
class FetchRulesTest {
  private static final AddressRule PUBLIC = new AddressRule(Networks.of());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.1.2.3",
        "100.100.100.200",
        "127.8.8.8",
        "169.254.169.254",
        "172.31.255.255",
        "192.0.0.192",
        "192.168.0.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::10.0.0.1",
        "::8.8.8.8",
        "::ffff:127.0.0.1",
        "::ffff:0:7f00:1",
        "64:ff9b::a9fe:a9fe",
        "64:ff9b:1::808:808",
        "2002:7f00:1::",
        "2001::f5ff:fffe",
        "2001:db8::1",
        "2606:4700::5efe:10.0.0.1",
        "fc00::1",
        "fd00:ec2::254",
        "fe80::1",
        "fec0::1",
        "ff02::1",
        "100::1"
      })
  void address_notPublic_isRefused(String literal) {
    assertThat(PUBLIC.permits(InetAddress.ofLiteral(literal))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8.8.8.8",
        "172.32.0.1",
        "100.128.0.1",
        "223.255.255.255",
        "2606:4700::1111",
        "2001:4860::8888",
        "64:ff9b::808:808",
        "::ffff:8.8.8.8"
      })
  void address_public_isPermitted(String literal) {
    assertThat(PUBLIC.permits(InetAddress.ofLiteral(literal))).isTrue();
  }

  @Test
  void address_listed_isPermitted_andOneRefusedAddressRefusesTheName() throws UnknownHostException {
    UrlRules rules =
        new UrlRules(
            List.of(), new AddressRule(Networks.of("10.2.0.0/16", "fd00::/8")), Proxies.NONE);
    InetAddress listed = InetAddress.ofLiteral("10.2.3.4");
    InetAddress mapped =
        Inet6Address.getByAddress(
            null, HexFormat.of().parseHex("00000000000000000000ffff0a030001"), 0);

    assertThat(rules.check(List.of(listed, InetAddress.ofLiteral("fd00::1"))))
        .containsExactly(listed, InetAddress.ofLiteral("fd00::1"));
    assertThatThrownBy(() -> rules.check(List.of(listed, mapped)))
        .hasMessageContaining("not public");
  }

  @ParameterizedTest
  @CsvSource({
    "https://cdn.example.com/a/b.jpg,true",
    "HTTPS://CDN.Example.COM.:443/a/x/../b c.jpg?v=1#top,true",
    "https://cdn.example.com/a/o%2Fb.jpg,true",
    "http://cdn.example.com/a/b.jpg,false",
    "https://cdn.example.com:8443/a/b.jpg,false",
    "https://x.cdn.example.com/a/b.jpg,false",
    "https://example.com/a/b.jpg,false",
    "https://cdn.example.com.evil.test/a/b.jpg,false",
    "https://cdn.example.com@evil.test/a/b.jpg,false",
    "https://user@cdn.example.com/a/b.jpg,false",
    "https://evil.test\\@cdn.example.com/a/b.jpg,false",
    "https://evil.test#.example.com/a/,false",
    "https://evil.test?.example.com/a/,false",
    "https://evil.test%2f.example.com/a/b,false",
    "https://cdn.example.com/ab/c.jpg,false",
    "https://cdn.example.com/a/../b.jpg,false",
    "https://cdn.example.com/a/%2e%2E/b.jpg,false",
    "https://cdn.example.com/a/..%2fb.jpg,false",
    "https://cdn.example.com/a/%252e%252e%252fb,false",
    "https://cdn.example.com/a/..;/b.jpg,false",
    "https://cdn.example.com/a/..\\b.jpg,false",
    "ftp://cdn.example.com/a/b.jpg,false"
  })
  void url_isMatchedByItsParts(String url, boolean allowed) {
    UrlRules rules =
        new UrlRules(
            List.of(UrlPattern.parse("https://*.example.com/a").orElseThrow()),
            PUBLIC,
            Proxies.NONE);

    assertThat(WebUrl.parse(url).filter(rules::allows).isPresent()).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "c.jpg,http://h.test/a/c.jpg",
    "../é c,http://h.test/%C3%A9%20c",
    "/c?x=1,http://h.test/c?x=1",
    "?y,http://h.test/a/b?y",
    "//[::1]:81/c,http://[::1]:81/c",
    "https://bücher.test,https://xn--bcher-kva.test/",
    "file:///etc/passwd,"
  })
  void redirect_isResolved(String location, String expected) {
    assertThat(
            WebUrl.parse("http://h.test/a/b?q")
                .orElseThrow()
                .resolve(location)
                .map(WebUrl::text)
                .orElse(null))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "public, max-age=60|||60",
        "max-age=60, S-MaxAge=\"90\"|30||60",
        "max-age=5|30||0",
        "||Thu, 01 Jan 1970 00:02:00 GMT|120",
        "||0|0",
        "no-cache|||0",
        "public|||"
      })
  void lifetime_followsTheHeaders(String control, String age, String expires, Long seconds) {
    Map<String, String> headers =
        Map.of(
            "Cache-Control",
            Objects.toString(control, ""),
            "Age",
            Objects.toString(age, ""),
            "Expires",
            Objects.toString(expires, ""),
            "Date",
            "");

    assertThat(
            Freshness.of(headers::get, Instant.EPOCH)
                .map(Freshness::lifetime)
                .map(Duration::toSeconds)
                .orElse(null))
        .isEqualTo(seconds);
  }
}
