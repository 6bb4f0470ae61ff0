package dev.tintype.platform.database;

import static dev.tintype.Fuzzing.mayRefuse;
import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing;
import dev.tintype.Fuzzing.TextParser;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.settings.Environment;
import dev.tintype.images.spec.RenderSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What must hold for any setting's value. Nothing here resolves a name or opens a file. */
public final class SettingChecks {
  public static final TextParser DATABASE_URL =
      new TextParser(
          SettingChecks::databaseUrl,
          List.of(
              "postgresql://me:p%40ss@localhost:5432/images?sslmode=require",
              "postgres://[::1]/images?user=me&password=x&application_name=a",
              "jdbc:postgresql://a:1,b/images?target_session_attrs=primary&connect_timeout=3"),
          "sslmode= verify-full verify-ca disable prefer host= port= hostaddr= require_auth= schema= :65536 @ ,");
  public static final TextParser ENVIRONMENT =
      new TextParser(
          SettingChecks::environment,
          List.of("1.5G", "20s", "42", "yes", "image/png, image/jpg", "webp,avif", "w=6&fit=cover"),
          "KiB T ms h d 999999999999999");

  private static final String NAME = "TINTYPE_VALUE";

  private SettingChecks() {}

  private static void databaseUrl(String raw) {
    // These options have a file read, and the fuzzer must not choose which.
    if (UrlText.decode(raw, false).orElse(raw).matches("(?s).*ssl(rootcert|cert|key|crl).*")) {
      return;
    }
    int port = DatabaseUrl.parse(Fuzzing.typed(raw)).getPort();
    require(port > 0 && port <= 65_535, "not a port", port);
  }

  private static void environment(String raw) {
    String value = Fuzzing.typed(raw);
    Environment env = new Environment(Map.of(NAME, value));
    Duration least = Duration.ofSeconds(1);
    mayRefuse(() -> require(env.size(NAME, 1, 1) >= 1, "too small", value));
    mayRefuse(
        () -> require(env.duration(NAME, least, least).compareTo(least) >= 0, "short", value));
    mayRefuse(() -> require(env.integer(NAME, 1, 99, 1) <= 99, "too large", value));
    mayRefuse(() -> env.flag(NAME, false));
    mayRefuse(() -> env.list(NAME, List.of()));
    mayRefuse(() -> env.path(NAME));
    for (String name : List.of("PRESET_CARD", "AUTO_FORMATS", "ALLOWED_TYPES", "ENGINE")) {
      mayRefuse(() -> RenderSettings.read(new Environment(Map.of("TINTYPE_" + name, value))));
    }
  }
}
