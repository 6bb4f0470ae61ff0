package dev.tintype.imaging.text;

import dev.tintype.base.params.Rgba;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** Traces a color picture as one shape: its silhouette, with gaps where colors meet. */
final class Stencil {
  /** The difference in one channel that counts as another color. */
  private static final int EDGE = 48;

  /** Right, down, left and up. */
  private static final int[] STEP_X = {1, 0, -1, 0};

  private static final int[] STEP_Y = {0, 1, 0, -1};

  private Stencil() {}

  /** In the picture's pixels. */
  static Path2D of(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    // With a clear border, so that every pixel has neighbours.
    boolean[][] inked = new boolean[height + 2][width + 2];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        inked[y + 1][x + 1] = isInked(image, x, y);
      }
    }
    // For each corner between pixels, a bit for each direction that has ink on its right only.
    int[][] exits = new int[height + 1][width + 1];
    for (int y = 0; y <= height; y++) {
      for (int x = 0; x <= width; x++) {
        boolean[] around = {inked[y][x + 1], inked[y + 1][x + 1], inked[y + 1][x], inked[y][x]};
        for (int way = 0; way < 4; way++) {
          exits[y][x] |= !around[way] && around[(way + 1) % 4] ? 1 << way : 0;
        }
      }
    }
    Path2D path = new Path2D.Float();
    for (int y = 0; y <= height; y++) {
      for (int x = 0; x <= width; x++) {
        if (exits[y][x] != 0) {
          follow(exits, x, y, path);
        }
      }
    }
    return path;
  }

  private static void follow(int[][] exits, int startX, int startY, Path2D path) {
    int x = startX;
    int y = startY;
    int before = -1;
    path.moveTo(x, y);
    while (exits[y][x] != 0) {
      int way = Integer.numberOfTrailingZeros(exits[y][x]);
      exits[y][x] &= ~(1 << way);
      if (before >= 0 && way != before) {
        path.lineTo(x, y);
      }
      before = way;
      x += STEP_X[way];
      y += STEP_Y[way];
    }
    path.closePath();
  }

  private static boolean isInked(BufferedImage image, int x, int y) {
    Rgba own = new Rgba(image.getRGB(x, y));
    for (int way = 0; way < 4; way++) {
      Rgba near =
          new Rgba(
              image.getRGB(
                  Math.clamp(x + 2L * STEP_X[way], 0, image.getWidth() - 1),
                  Math.clamp(y + 2L * STEP_Y[way], 0, image.getHeight() - 1)));
      if (near.alpha() > 127
          && (Math.abs(near.red() - own.red()) > EDGE
              || Math.abs(near.green() - own.green()) > EDGE
              || Math.abs(near.blue() - own.blue()) > EDGE)) {
        return false;
      }
    }
    return own.alpha() > 127;
  }
}
