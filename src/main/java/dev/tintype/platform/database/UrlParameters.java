package dev.tintype.platform.database;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.settings.StartupException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The query of a database URL. Each parameter is taken once, and no message repeats a value. */
final class UrlParameters {
  /** The JDBC driver's names for what libpq has too. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "ApplicationName", "application_name",
          "connectTimeout", "connect_timeout",
          "channelBinding", "channel_binding",
          "gssEncMode", "gssencmode",
          "sslNegotiation", "sslnegotiation",
          "targetServerType", "target_session_attrs",
          "currentSchema", "schema");

  private static final Set<String> SECRETS = Set.of("password", "sslpassword");

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Set<String> afterSecret = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  UrlParameters(@Nullable String query, boolean plusIsSpace) {
    boolean secret = false;
    for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] sides = pair.split("=", 2);
        String written = decode(sides[0], false);
        String name = ALIASES.getOrDefault(written, written);
        values.put(name, decode(sides.length > 1 ? sides[1] : "", plusIsSpace));
        if (secret) {
          afterSecret.add(name);
        }
        secret = SECRETS.contains(name);
      }
    }
  }

  String take(String name, String fallback) {
    return Objects.requireNonNullElse(values.remove(name), fallback);
  }

  /** In lower case. */
  String choice(String name, String fallback, String... allowed) {
    String value = take(name, fallback).toLowerCase(Locale.ROOT);
    if (!value.equals(fallback) && !List.of(allowed).contains(value)) {
      throw bad(name + " must be one of " + String.join(", ", allowed));
    }
    return value;
  }

  /** Zero if it is absent or negative, which libpq reads as its default. */
  int number(String name, int most) {
    String value = take(name, "0").strip();
    if (!value.matches("-?\\d{1,9}") || Integer.parseInt(value) > most) {
      throw bad(name + " must be a whole number, at most " + most);
    }
    return Math.max(0, Integer.parseInt(value));
  }

  void warn(String text) {
    warnings.add(DatabaseSettings.URL + ": " + text);
  }

  /** Refuses what nobody took, and returns the warnings. */
  List<String> finish() {
    if (values.isEmpty()) {
      return List.copyOf(warnings);
    }
    String name = values.keySet().iterator().next();
    // What an unescaped & or ? cut off a password looks like a parameter.
    boolean mayBeSecret = afterSecret.contains(name) || (name + values.get(name)).contains("@");
    throw bad(
        mayBeSecret || !name.matches("[\\w.-]{1,64}")
            ? "a parameter is unknown. It is not shown, since it may be part of a password;"
                + " percent-encode any & ? / or @ in that"
            : name + " is not a known parameter; docs/database.md lists them");
  }

  static String decode(String raw, boolean plusIsSpace) {
    String text =
        UrlText.decode(UrlText.asReceived(raw), plusIsSpace)
            .orElseThrow(() -> bad("percent escapes must be UTF-8"));
    if (text.indexOf(0) >= 0) {
      // It ends a string in the protocol, so the rest would be read as further parameters.
      throw bad("%00 is not allowed");
    }
    return text;
  }

  static StartupException bad(String cause) {
    return StartupException.setting(DatabaseSettings.URL, cause);
  }
}
