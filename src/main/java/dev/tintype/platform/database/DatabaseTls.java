package dev.tintype.platform.database;

import static dev.tintype.platform.database.UrlParameters.bad;

import io.netty.util.NetUtil;
import io.vertx.pgclient.SslMode;
import java.util.List;
import java.util.Locale;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/**
 * What a URL's {@code ssl} parameters ask for.
 *
 * @param direct whether the handshake starts at once, without asking the server first
 * @param mustPresent whether the server has to ask for the client's certificate
 */
record DatabaseTls(
    SslMode mode,
    boolean direct,
    boolean sni,
    List<String> protocols,
    boolean mustPresent,
    TlsFiles files) {
  static final String ALPN = "postgresql";
  static final DatabaseTls OFF = read(new UrlParameters("sslmode=disable", false), false);

  private static final String SYSTEM_ROOTS = "system";

  static DatabaseTls read(UrlParameters query, boolean jdbc) {
    String root = query.take("sslrootcert", "");
    boolean system = root.equals(SYSTEM_ROOTS);
    SslMode mode = mode(query, system, jdbc);
    boolean verifies =
        mode == SslMode.VERIFY_CA
            || mode == SslMode.VERIFY_FULL
            || (mode == SslMode.REQUIRE && !root.isEmpty());
    if (!verifies && !root.isEmpty()) {
      query.warn("sslrootcert is not checked with this sslmode; use sslmode=verify-full");
    }
    String revoked = query.take("sslcrl", "");
    if (!verifies && !revoked.isEmpty()) {
      throw bad("sslcrl cannot be honoured unless certificates are checked; use verify-full");
    }
    String use = query.choice("sslcertmode", "allow", "disable", "allow", "require");
    String certificate = query.take("sslcert", "");
    String key = query.take("sslkey", "");
    if (certificate.isEmpty() && (!key.isEmpty() || use.equals("require"))) {
      throw bad("sslkey and sslcertmode=require need sslcert");
    }
    TlsFiles.Names names =
        new TlsFiles.Names(
            system ? "" : root,
            revoked,
            use.equals("disable") || mode == SslMode.DISABLE ? "" : certificate,
            key.isEmpty() ? certificate : key);
    DatabaseTls tls =
        new DatabaseTls(
            mode,
            query.choice("sslnegotiation", "postgres", "postgres", "direct").equals("direct"),
            query.choice("sslsni", "1", "0", "1").equals("1"),
            protocols(query),
            use.equals("require"),
            new TlsFiles(verifies, names, query.take("sslpassword", "")));
    if (!tls.isRequired() && (tls.direct() || tls.mustPresent())) {
      throw bad("sslnegotiation=direct and sslcertmode=require need sslmode=require or stronger");
    }
    return tls;
  }

  private static SslMode mode(UrlParameters query, boolean systemRoots, boolean jdbc) {
    // Older and other drivers' switches, each with the meaning that it has there.
    boolean ssl = query.choice("ssl", "false", "true", "false").equals("true");
    boolean old = query.choice("requiressl", "0", "0", "1").equals("1");
    boolean strict =
        query.choice("sslaccept", "", "strict", "accept_invalid_certs").equals("strict");
    String implied = ssl || old ? "require" : "prefer";
    String asked =
        query.choice(
            "sslmode",
            systemRoots || strict || (ssl && jdbc) ? "verify-full" : implied,
            "disable",
            "allow",
            "prefer",
            "require",
            "verify-ca",
            "verify-full");
    SslMode mode = SslMode.of(asked);
    if (systemRoots && mode != SslMode.VERIFY_FULL) {
      // Anyone can get a certificate from a public authority, so only the name proves anything.
      throw bad("sslrootcert=system needs sslmode=verify-full, or no sslmode");
    }
    if ((ssl || old || strict) && !isRequired(mode)) {
      throw bad("ssl, requiressl or sslaccept asks for more than sslmode; keep only sslmode");
    }
    return strict ? SslMode.VERIFY_FULL : mode;
  }

  private static List<String> protocols(UrlParameters query) {
    String[] known = {"tlsv1", "tlsv1.1", "tlsv1.2", "tlsv1.3"};
    String least = query.choice("ssl_min_protocol_version", "tlsv1.2", known);
    String most = query.choice("ssl_max_protocol_version", "tlsv1.3", known);
    List<String> protocols =
        List.of("TLSv1.2", "TLSv1.3").stream()
            .filter(version -> version.toLowerCase(Locale.ROOT).compareTo(least) >= 0)
            .filter(version -> version.toLowerCase(Locale.ROOT).compareTo(most) <= 0)
            .toList();
    if (protocols.isEmpty()) {
      throw bad("ssl_max_protocol_version must be at least TLSv1.2, and not below the minimum");
    }
    return protocols;
  }

  boolean isRequired() {
    return isRequired(mode);
  }

  private static boolean isRequired(SslMode mode) {
    return mode != SslMode.DISABLE && mode != SslMode.ALLOW && mode != SslMode.PREFER;
  }

  /** Blocks, to read the files. */
  SSLEngine engineFor(DatabaseTarget.Host host) {
    SSLEngine engine = files.current().createSSLEngine(host.name(), host.port());
    engine.setUseClientMode(true);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setProtocols(protocols.toArray(String[]::new));
    parameters.setServerNames(sni ? serverNames(host.name()) : List.of());
    if (mode == SslMode.VERIFY_FULL) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    if (direct) {
      parameters.setApplicationProtocols(new String[] {ALPN});
    }
    engine.setSSLParameters(parameters);
    return engine;
  }

  private static List<SNIServerName> serverNames(String host) {
    try {
      return NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host)
          ? List.of()
          : List.of(new SNIHostName(host.replaceFirst("\\.$", "")));
    } catch (IllegalArgumentException _) {
      // A name with an underscore cannot be sent.
      return List.of();
    }
  }
}
