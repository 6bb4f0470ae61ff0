package dev.tintype.page;

import dev.tintype.config.Environment;

/** Whether the web page is served. */
public record PageSettings(boolean enabled) {
  public static PageSettings read(Environment env) {
    return new PageSettings(env.flag("TINTYPE_PAGE", true));
  }
}
