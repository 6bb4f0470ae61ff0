package dev.tintype.api.access;

import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing;
import dev.tintype.Fuzzing.TextParser;
import dev.tintype.api.tus.TusHeaders;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.settings.Environment;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fuzzes signed URLs, forwarded addresses and tus headers. Addresses are parsed, never reached. */
public final class HeadersFuzzer {
  private static final Signatures SIGNATURES = new Signatures(List.of("a key for fuzzing"));
  private static final TrustedProxies PROXIES = proxies("10.0.0.0/8,fd00::/8");
  private static final InetAddress PROXY = InetAddress.ofLiteral("10.0.0.1");
  private static final InetAddress STRANGER = InetAddress.ofLiteral("192.0.2.1");
  private static final List<TextParser> PARSERS =
      List.of(
          new TextParser(
              HeadersFuzzer::signature,
              List.of("w=10&expires=1700000000", "a=b&sig=AAAA&c=d"),
              "sig= &sig= ?sig= expires= & %26"),
          new TextParser(
              HeadersFuzzer::forwarded,
              List.of("192.0.2.7:80, [2001:db8::1]:443, ::ffff:10.0.0.2, fd00::1%eth0"),
              ":: ::ffff: [ ] 255 unknown"),
          new TextParser(
              text -> proxies(text).client(PROXY, List.of("::1, 192.0.2.7")),
              List.of("10.0.0.0/8, ::1, ::ffff:10.0.0.0/104"),
              "/0 /32 /33 /128"),
          new TextParser(
              TusHeaders::labels,
              List.of("filename YS9iLnBuZw==,title w6k=,description eA==,flag"),
              "name == AA== 7aCA"),
          new TextParser(
              TusHeaders::checksum, List.of("md5 " + "A".repeat(22) + "=="), "sha1 sha256 sha512"),
          new TextParser(
              text -> require(TusHeaders.byteCount("Upload-Length", text) >= 0, "negative", text),
              List.of("1024"),
              "9223372036854775808"));

  private HeadersFuzzer() {}

  public static Fuzzing.Start start() {
    return Fuzzing.start(PARSERS);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Fuzzing.dispatch(PARSERS, input);
  }

  private static TrustedProxies proxies(String list) {
    return TrustedProxies.read(new Environment(Map.of("TINTYPE_TRUSTED_PROXIES", list)));
  }

  private static void signature(String query) {
    Optional<SignedUrl> offered = SignedUrl.parse("/p", query);
    if (offered.isPresent()) {
      require(!SIGNATURES.verify(offered.get()), "valid without the key", query);
      SignedUrl.expiry(Parameters.parse(offered.get().query()));
      return;
    }
    String signed = SIGNATURES.sign("/p?" + query).substring("/p?".length());
    SignedUrl url = SignedUrl.parse("/p", signed + "&w=1").orElseThrow();
    require(SIGNATURES.verify(url), "its own signature fails", query);
    require(url.covered().equals("/p?" + query), "covers other text", url);
    SignedUrl changed = SignedUrl.parse("/p", "x" + signed).orElseThrow();
    require(!SIGNATURES.verify(changed), "valid after a change", query);
    SignedUrl.expiry(Parameters.parse(url.query()));
  }

  private static void forwarded(String header) {
    PROXIES.client(PROXY, List.of(header));
    require(PROXIES.client(STRANGER, List.of(header)).equals(STRANGER), "believed", header);
    require(
        PROXIES.client(PROXY, List.of(header, "192.0.2.1")).equals(STRANGER),
        "believed beyond the last proxy",
        header);
  }
}
