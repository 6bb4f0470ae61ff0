package dev.tintype.rendering;

import dev.tintype.imaging.Size;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;

/** What planning needs to know of an image. The size is upright. */
public record Subject(SourceType type, Size size, int frames, boolean hasAlpha) {
  public static Subject of(Source source) {
    return new Subject(source.type(), source.size(), source.frames(), source.hasAlpha());
  }
}
