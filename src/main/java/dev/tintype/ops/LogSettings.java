package dev.tintype.ops;

import dev.tintype.config.Environment;

/** How much is logged. */
public record LogSettings(String level) {
  public static LogSettings read(Environment env) {
    return new LogSettings(env.choice("TINTYPE_LOG_LEVEL", "info", "debug", "warn", "error"));
  }
}
