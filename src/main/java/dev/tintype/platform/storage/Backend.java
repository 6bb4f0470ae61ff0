package dev.tintype.platform.storage;

import dev.tintype.base.settings.Environment;
import java.util.Locale;

/** Where originals are kept. */
public sealed interface Backend permits Backend.Folder, Backend.Postgres, S3Settings {
  String SETTING = "TINTYPE_STORAGE";

  /** Files in the data directory. */
  record Folder() implements Backend {}

  /** Rows in the service's database. */
  record Postgres() implements Backend {}

  static Backend read(Environment env) {
    return parse(env, SETTING, env.text(SETTING).orElse("file"));
  }

  /**
   * @param name the setting or option that gave the value
   */
  static Backend parse(Environment env, String name, String value) {
    // Asked for whatever the back end, so that it is never reported as a typo.
    var _ = S3Settings.readPathStyle(env);
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "file" -> new Folder();
      case "postgres" -> new Postgres();
      default -> S3Settings.parse(env, name, value);
    };
  }
}
