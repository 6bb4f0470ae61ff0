package dev.tintype.platform.database;

import static dev.tintype.platform.database.UrlParameters.bad;

import dev.tintype.platform.database.DatabaseTarget.Host;
import dev.tintype.platform.database.DatabaseTarget.Keepalive;
import dev.tintype.platform.database.DatabaseTarget.Role;
import io.netty.util.NetUtil;
import io.vertx.pgclient.PgConnectOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a {@code postgresql://} URL with libpq's meanings. Errors never repeat the password. */
final class DatabaseUrl {
  private static final String JDBC = "jdbc:";
  private static final String IP6 = "\\[[\\p{XDigit}:.]+]";

  // java.net.URI refuses host names with an underscore, which Compose services often have.
  private static final Pattern ONE_HOST = url("(?:" + IP6 + "|[\\w.-]+)(?::\\d{1,5})?");
  private static final Pattern ANY_HOSTS = url("[\\w.%:,\\[\\]-]*");
  private static final Pattern HOST =
      Pattern.compile("(?<name>" + IP6 + "|[\\w.%-]*)(?::(?<port>\\d{1,5}))?");

  private static final String OWN_DEADLINES = "Tintype has its own deadlines";
  private static final String NO_GSSAPI = "Tintype does not use GSSAPI";

  /** Tuning that changes neither the server reached nor how safely. */
  private static final Map<String, String> WITHOUT_EFFECT =
      Map.ofEntries(
          Map.entry("tcp_user_timeout", OWN_DEADLINES),
          Map.entry("pool_timeout", OWN_DEADLINES),
          Map.entry("socket_timeout", OWN_DEADLINES),
          Map.entry("socketTimeout", OWN_DEADLINES),
          Map.entry("loginTimeout", OWN_DEADLINES),
          Map.entry("connection_limit", "set TINTYPE_DATABASE_POOL_SIZE instead"),
          Map.entry("statement_cache_size", "pgbouncer=true turns kept statements off"),
          Map.entry("prepareThreshold", "pgbouncer=true turns kept statements off"),
          Map.entry("load_balance_hosts", "hosts are tried in order"),
          Map.entry("client_encoding", "it is always UTF-8"),
          Map.entry("sslcompression", "TLS is never compressed"),
          Map.entry("max_protocol_version", "the protocol is always 3.0"),
          Map.entry("krbsrvname", NO_GSSAPI),
          Map.entry("gsslib", NO_GSSAPI),
          Map.entry("gssdelegation", NO_GSSAPI));

  private static final Map<String, String> REFUSED =
      Map.of(
          "requirepeer", "remove it, and let only the server's user write to the socket's folder",
          "passfile", "put the password in the URL, and the URL in TINTYPE_DATABASE_URL_FILE",
          "service", "write the service's parameters in the URL",
          "sslcrldir", "join the lists into one file, and name that in sslcrl",
          "sslidentity", "export the certificate and key as PEM, for sslcert and sslkey",
          "sslfactory", "use sslmode and sslrootcert instead");

  private DatabaseUrl() {}

  private static Pattern url(String hosts) {
    return Pattern.compile(
        "postgres(?:ql)?://(?:(?<user>[^:/]*)(?::(?<password>[^/]*))?@)?(?<hosts>"
            + hosts
            + ")(?:/(?<database>[^?@]*))?(?:\\?(?<query>.*))?");
  }

  static DatabaseTarget parse(String text) {
    boolean jdbc = text.startsWith(JDBC);
    // The narrow form goes first, so that a query ending in @ is not read as a user with no host.
    Matcher url =
        Stream.of(ONE_HOST, ANY_HOSTS)
            .map(form -> form.matcher(jdbc ? text.substring(JDBC.length()) : text))
            .filter(Matcher::matches)
            .findFirst()
            .orElseThrow(DatabaseUrl::malformed);
    UrlParameters query = new UrlParameters(url.group("query"), jdbc);
    screen(query);
    List<Host> hosts = hosts(url.group("hosts"), query);
    DatabaseTls tls = DatabaseTls.read(query, jdbc);
    LoginRules login = LoginRules.read(query, tls);
    if (tls.isRequired() && hosts.stream().anyMatch(Host::isSocket)) {
      query.warn("as in libpq, a Unix socket is used without TLS, whatever sslmode says");
    }
    return new DatabaseTarget(
        session(url, query),
        hosts,
        role(query, hosts.size()),
        tls,
        login,
        Duration.ofSeconds(query.number("connect_timeout", 3600)),
        new Keepalive(
            query.choice("keepalives", "1", "0", "1").equals("1"),
            query.number("keepalives_idle", Short.MAX_VALUE),
            query.number("keepalives_interval", Short.MAX_VALUE),
            query.number("keepalives_count", Byte.MAX_VALUE)),
        query.choice("pgbouncer", "false", "true", "false").equals("true"),
        query.finish());
  }

  private static void screen(UrlParameters query) {
    REFUSED.forEach(
        (name, remedy) -> {
          if (!query.take(name, "").isEmpty()) {
            throw bad(name + " cannot be honoured; " + remedy);
          }
        });
    if (query.choice("gssencmode", "prefer", "disable", "prefer", "require").equals("require")) {
      throw bad("gssencmode=require cannot be honoured; encrypt with sslmode=verify-full instead");
    }
    WITHOUT_EFFECT.forEach(
        (name, reason) -> {
          if (!query.take(name, "").isEmpty()) {
            query.warn(name + " has no effect: " + reason);
          }
        });
    // Supabase's labels for where a URL was handed out.
    query.take("supa", "");
    query.take("workaround", "");
  }

  private static PgConnectOptions session(Matcher url, UrlParameters query) {
    String user = query.take("user", part(url, "user", "postgres"));
    String name = query.take("fallback_application_name", "tintype");
    PgConnectOptions session =
        new PgConnectOptions()
            .setUser(user)
            .setPassword(query.take("password", part(url, "password", "")))
            .setDatabase(query.take("dbname", part(url, "database", user)))
            .addProperty("application_name", query.take("application_name", name));
    String options = query.take("options", "");
    String schema = query.take("schema", "");
    // Prisma's strings all name public, which is the default, and a pooler would refuse the option.
    if (!schema.isEmpty() && !schema.equals("public")) {
      String quoted = '"' + schema.replace("\"", "\"\"") + '"';
      options += " -c search_path=" + quoted.replaceAll("[\\\\\\s]", "\\\\$0");
    }
    return options.isBlank() ? session : session.addProperty("options", options.stripLeading());
  }

  private static List<Host> hosts(String authority, UrlParameters query) {
    List<String> names = new ArrayList<>();
    List<String> ports = new ArrayList<>();
    for (String entry : authority.split(",", -1)) {
      Matcher host = HOST.matcher(entry);
      if (!host.matches()) {
        throw malformed();
      }
      names.add(part(host, "name", "").replaceAll("^\\[|]$", ""));
      ports.add(part(host, "port", ""));
    }
    List<String> addresses = list(query, "hostaddr", List.of());
    names = list(query, "host", names.equals(List.of("")) ? addresses : names);
    ports = list(query, "port", ports);
    if (names.isEmpty() || names.contains("")) {
      throw bad("a host is missing; for a Unix socket, add host=/its/folder");
    }
    if (ports.size() != 1 && ports.size() != names.size()) {
      throw bad("give one port, or one for each host");
    }
    if (!addresses.isEmpty()
        && (addresses.size() != names.size()
            || addresses.stream()
                .anyMatch(ip -> NetUtil.createByteArrayFromIpAddressString(ip) == null))) {
      throw bad("hostaddr must have one numeric address for each host");
    }
    List<Host> hosts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String address = (addresses.isEmpty() ? names : addresses).get(i);
      hosts.add(new Host(names.get(i), address, port(ports.get(ports.size() == 1 ? 0 : i))));
    }
    return hosts;
  }

  private static List<String> list(UrlParameters query, String name, List<String> fallback) {
    String value = query.take(name, "");
    return value.isEmpty() ? fallback : List.of(value.split(",", -1));
  }

  private static int port(String text) {
    int port = text.isEmpty() ? 5432 : text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 65_535) {
      throw bad("the port must be from 1 to 65535");
    }
    return port;
  }

  private static Role role(UrlParameters query, int hosts) {
    return switch (query.take("target_session_attrs", "any")) {
      case "any" -> hosts == 1 ? Role.ANY : Role.PREFER_WRITABLE;
      case "read-write" -> Role.WRITABLE;
      case "primary" -> Role.PRIMARY;
      case "read-only", "standby", "prefer-standby" ->
          throw bad(
              "target_session_attrs asks for a server that takes no writes, and Tintype writes;"
                  + " use read-write");
      default -> throw bad("target_session_attrs must be one of any, read-write, primary");
    };
  }

  private static String part(Matcher url, String name, String fallback) {
    String raw = url.group(name);
    return raw == null || raw.isEmpty() ? fallback : UrlParameters.decode(raw, false);
  }

  private static RuntimeException malformed() {
    return bad(
        "expected postgresql://user:password@host:5432/database?sslmode=verify-full,"
            + " with special characters percent-encoded");
  }
}
