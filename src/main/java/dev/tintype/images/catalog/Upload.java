package dev.tintype.images.catalog;

import dev.tintype.imaging.format.InputType;
import java.nio.file.Path;

/**
 * A whole file in scratch space whose type has been checked. Whoever made the file removes it.
 *
 * @param contentType as sniffed
 */
public record Upload(Path file, long size, String sha256, String contentType) {
  public boolean isImage() {
    return InputType.fromMimeType(contentType).isPresent();
  }

  public InputType sourceType() {
    return InputType.require(contentType);
  }
}
