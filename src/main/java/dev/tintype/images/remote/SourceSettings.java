package dev.tintype.images.remote;

import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.fetch.UrlRules;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * What may be fetched.
 *
 * @param named by lower-case name
 */
public record SourceSettings(Map<String, SourceRoot> named, UrlRules urls, Duration timeout) {
  static final String PREFIX = "TINTYPE_SOURCE_";

  public static SourceSettings read(Environment env) {
    Map<String, SourceRoot> named = new TreeMap<>();
    for (String variable : env.namesStartingWith(PREFIX)) {
      // A name may itself end in _FILE. A secret's file is told by its value, which is no URL.
      boolean inFile =
          variable.matches(PREFIX + ".+_FILE") && !env.text(variable).orElse("").contains("://");
      String setting =
          inFile ? variable.substring(0, variable.length() - "_FILE".length()) : variable;
      String name = setting.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('-', '_');
      if (!name.matches("\\w{1,64}")) {
        throw StartupException.setting(setting, "a source's name has letters, digits and _");
      }
      (inFile ? env.secret(setting) : env.text(setting))
          .ifPresent(value -> named.put(name, SourceRoot.read(env, setting, value)));
    }
    return new SourceSettings(
        Collections.unmodifiableMap(named),
        UrlRules.read(env),
        env.duration("TINTYPE_FETCH_TIMEOUT", Duration.ofMillis(100), Duration.ofSeconds(10)));
  }
}
