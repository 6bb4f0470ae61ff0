package dev.tintype.api.http;

import dev.tintype.api.access.OpenPresets;

/**
 * What a route asks of its caller. An admin may call all, and where no API keys are set, anyone is
 * one.
 */
public enum Access {
  /** Never needs a key or a signature. */
  OPEN,
  /** Needs a key or a signature when signing is on, and nothing otherwise. */
  PUBLIC,
  /** As {@link #PUBLIC}, for a rendering whose URL holds an image's id. Presets may be open. */
  PRESETS_BY_ID,
  /** As {@link #PUBLIC}, for a rendering whose URL can be guessed. Presets may be open. */
  PRESETS_BY_PATH,
  READ_OR_SIGNATURE,
  READ,
  WRITE,
  /** As {@link #WRITE}, and open to a ticket. */
  UPLOAD,
  DELETE,
  SIGN,
  ADMIN;

  /** Whether a signed URL is answered without a key. */
  public boolean takesSignature() {
    return switch (this) {
      case OPEN, PUBLIC, PRESETS_BY_ID, PRESETS_BY_PATH, READ_OR_SIGNATURE -> true;
      case READ, WRITE, UPLOAD, DELETE, SIGN, ADMIN -> false;
    };
  }

  /** Whether a request for a preset and nothing else needs no signature. */
  boolean opensPresets(OpenPresets setting) {
    return switch (setting) {
      case ALL -> this == PRESETS_BY_ID || this == PRESETS_BY_PATH;
      case IDS -> this == PRESETS_BY_ID;
      case NONE -> false;
    };
  }
}
