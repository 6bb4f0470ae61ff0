package dev.tintype.images.copies;

import dev.tintype.images.input.Original;
import dev.tintype.imaging.input.ImageInfo;

/**
 * The content of a record or of a remote file, which may therefore have copies.
 *
 * @param knownAt when it was last known to exist, by {@link System#nanoTime}. A deletion after that
 *     takes back the copies that are written for it.
 */
public record KeptImage(Original original, OriginalFile file, long knownAt) {
  String hash() {
    return original.sha256();
  }

  ImageInfo info() {
    return original.info();
  }
}
