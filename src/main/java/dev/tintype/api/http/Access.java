package dev.tintype.api.http;

import dev.tintype.api.access.OpenPresets;

/** What a route asks of its caller. Where no API keys are set, nothing needs a key. */
public enum Access {
  /** Never needs a key or a signature. */
  OPEN,
  /** Needs a key or a signature when signing is on, and nothing otherwise. */
  PUBLIC,
  /** As {@link #PUBLIC}, for a rendering whose URL holds an image's id. Presets may be open. */
  PRESETS_BY_ID,
  /** As {@link #PUBLIC}, for a rendering whose URL can be guessed. Presets may be open. */
  PRESETS_BY_PATH,
  KEY_OR_SIGNATURE,
  KEY;

  /** Whether a request for a preset and nothing else needs no signature. */
  boolean opensPresets(OpenPresets setting) {
    return switch (setting) {
      case ALL -> this == PRESETS_BY_ID || this == PRESETS_BY_PATH;
      case IDS -> this == PRESETS_BY_ID;
      case NONE -> false;
    };
  }
}
