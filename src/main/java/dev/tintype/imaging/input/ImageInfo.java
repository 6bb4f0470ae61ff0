package dev.tintype.imaging.input;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;

/** What planning needs to know of an image. The size is upright. */
public record ImageInfo(InputType type, Size size, int frames, boolean hasAlpha) {
  public static ImageInfo of(ImageFile input) {
    return new ImageInfo(input.type(), input.size(), input.frames(), input.hasAlpha());
  }

  public static ImageInfo unmeasured(InputType type) {
    return new ImageInfo(type, ImageFile.UNMEASURED, 1, false);
  }

  public boolean isMeasured() {
    return !size.equals(ImageFile.UNMEASURED);
  }
}
