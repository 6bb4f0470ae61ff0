package dev.tintype.imaging.steps;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.plan.Step;
import java.util.Arrays;

/** Gives each block of {@code side} pixels, counted from the top left, its mean color. */
public record Pixelate(int side) implements Step {
  @Override
  public boolean changesPixels() {
    return side > 1;
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("side", side);
  }

  @Override
  public void apply(ArgbPixels picture, Runnable checkStop) {
    int block = Math.min(side, picture.size().longSide());
    int width = picture.size().width();
    int height = picture.size().height();
    for (int top = 0; top < height; top += block) {
      int bottom = Math.min(height, top + block);
      for (int left = 0; left < width; left += block) {
        int right = Math.min(width, left + block);
        int mean = ArgbPixels.pack(picture.mean(left, top, right, bottom));
        for (int y = top; y < bottom; y++) {
          Arrays.fill(picture.values(), y * width + left, y * width + right, mean);
        }
      }
    }
  }
}
