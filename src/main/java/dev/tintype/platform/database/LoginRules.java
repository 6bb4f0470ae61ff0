package dev.tintype.platform.database;

import static dev.tintype.platform.database.UrlParameters.bad;

import io.vertx.pgclient.ChannelBinding;
import io.vertx.pgclient.SslMode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What {@code channel_binding} and {@code require_auth} allow.
 *
 * @param methods by their names in {@code require_auth}
 */
record LoginRules(ChannelBinding binding, Set<String> methods) {
  static final String NONE = "none";
  static final String PASSWORD = "password";
  static final String MD5 = "md5";
  static final String SCRAM = "scram-sha-256";
  private static final Set<String> SUPPORTED = Set.of(NONE, PASSWORD, MD5, SCRAM);
  private static final Set<String> UNSUPPORTED = Set.of("gss", "sspi", "oauth");

  static final LoginRules ANY = new LoginRules(ChannelBinding.PREFER, SUPPORTED);

  static LoginRules read(UrlParameters query, DatabaseTls tls) {
    String binding = query.choice("channel_binding", "prefer", "disable", "prefer", "require");
    LoginRules rules =
        new LoginRules(
            ChannelBinding.valueOf(binding.toUpperCase(Locale.ROOT)),
            methods(query.take("require_auth", "")));
    if (rules.mustBind() && tls.mode() == SslMode.DISABLE) {
      throw bad("channel_binding=require needs TLS; use sslmode=require or stronger");
    }
    if (rules.mustBind() && !rules.methods().contains(SCRAM)) {
      throw bad("channel_binding=require needs " + SCRAM + ", which require_auth excludes");
    }
    return rules;
  }

  private static Set<String> methods(String list) {
    if (list.isEmpty()) {
      return SUPPORTED;
    }
    boolean negated = list.startsWith("!");
    Set<String> named = new HashSet<>();
    for (String entry : List.of(list.split(",", -1))) {
      String method = entry.replaceFirst("^!", "");
      if (entry.startsWith("!") != negated
          || !(SUPPORTED.contains(method) || UNSUPPORTED.contains(method))) {
        throw bad(
            "require_auth must list some of password, md5, scram-sha-256, gss, sspi, oauth and"
                + " none, with ! before all or none of them");
      }
      named.add(method);
    }
    Set<String> allowed = new HashSet<>(SUPPORTED);
    allowed.removeIf(method -> named.contains(method) == negated);
    if (allowed.isEmpty()) {
      throw bad(
          "require_auth cannot be honoured, since it allows no method that Tintype has;"
              + " allow scram-sha-256, or none for a client certificate");
    }
    return Set.copyOf(allowed);
  }

  boolean mustBind() {
    return binding == ChannelBinding.REQUIRE;
  }
}
