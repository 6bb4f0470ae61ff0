package dev.tintype.api.access;

import dev.tintype.base.settings.Environment;
import java.util.Locale;

/** Where a preset alone needs no signature. */
public enum OpenPresets {
  ALL,
  /** Only where the URL holds an image's id, which cannot be guessed. */
  IDS,
  NONE;

  static OpenPresets read(Environment env) {
    return valueOf(
        env.choice("TINTYPE_OPEN_PRESETS", "all", "ids", "none").toUpperCase(Locale.ROOT));
  }
}
