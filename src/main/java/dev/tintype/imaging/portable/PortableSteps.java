package dev.tintype.imaging.portable;

import dev.tintype.imaging.finish.CanvasPainter;
import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.format.ImageRows;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import org.imgscalr.Scalr;

/** Carries out a plan on one decoded frame. Images are TYPE_INT_RGB or TYPE_INT_ARGB throughout. */
final class PortableSteps {
  private PortableSteps() {}

  /** Cuts and resizes the frame as it is stored, so that only the small result is turned. */
  static BufferedImage apply(BufferedImage frame, ImageFile input, Plan plan, Allowance allowance) {
    Turn toStored = input.orientation().inverse();
    Region cut =
        toStored
            .apply(plan.region(), input.size())
            .rescaled(toStored.apply(input.size()), new Size(frame.getWidth(), frame.getHeight()));
    BufferedImage image = frame.getSubimage(cut.x(), cut.y(), cut.width(), cut.height());
    allowance.check();
    image = Resizer.resize(image, toStored.apply(plan.scaled()));
    allowance.check();
    image = turn(image, input.orientation().then(plan.turn()));
    image = applySteps(image, plan.effects(), allowance);
    allowance.check();
    return place(image, plan);
  }

  /** The most that {@link #apply} holds beside the frame. */
  static long memory(Plan plan) {
    long steps =
        plan.effects().steps().stream()
            .mapToLong(step -> step.memory(plan.scaled(), false))
            .max()
            .orElse(0);
    return Resizer.memory(plan.region().size(), plan.scaled())
        + plan.scaled().pixels() * 12
        + steps;
  }

  private static BufferedImage applySteps(
      BufferedImage image, Plan.Effects effects, Allowance allowance) {
    if (effects.steps().isEmpty()) {
      return image;
    }
    ArgbPixels pixels = copy(image);
    effects.steps().forEach(step -> step.apply(pixels, allowance::check));
    return image(pixels, image.getColorModel().hasAlpha());
  }

  private static BufferedImage turn(BufferedImage image, Turn turn) {
    BufferedImage turned =
        switch (turn.quarters()) {
          case 1 -> Scalr.rotate(image, Scalr.Rotation.CW_90);
          case 2 -> Scalr.rotate(image, Scalr.Rotation.CW_180);
          case 3 -> Scalr.rotate(image, Scalr.Rotation.CW_270);
          default -> image;
        };
    return turn.mirrored() ? Scalr.rotate(turned, Scalr.Rotation.FLIP_HORZ) : turned;
  }

  /** The overlay and the corners. Works on a copy, since the next frame may build on this one. */
  static BufferedImage finish(BufferedImage frame, PixelTask task) {
    CanvasLayout.Corners corners = task.plan().layout().corners();
    if (task.overlay().isEmpty() && corners.across() == 0) {
      return frame;
    }
    ArgbPixels canvas = copy(frame);
    task.overlay()
        .ifPresent(
            over ->
                CanvasPainter.lay(
                    canvas, copy(Resizer.resize(over.image(), over.place().size())), over));
    if (corners.across() > 0) {
      CanvasPainter.round(canvas, corners);
    }
    return image(canvas, frame.getColorModel().hasAlpha() || task.hasAlpha());
  }

  static BufferedImage withAlpha(BufferedImage image) {
    return image(copy(image), true);
  }

  private static BufferedImage place(BufferedImage picture, Plan plan) {
    boolean alpha = picture.getColorModel().hasAlpha();
    return plan.isPadded() || plan.needsBackdrop(alpha)
        ? image(CanvasPainter.place(copy(picture), plan), plan.hasAlpha(alpha))
        : picture;
  }

  private static ArgbPixels copy(BufferedImage image) {
    Size size = new Size(image.getWidth(), image.getHeight());
    int opaque = image.getColorModel().hasAlpha() ? 0 : 0xff000000;
    int[] pixels = new int[Math.toIntExact(size.pixels())];
    int[] row = new int[size.width()];
    for (int y = 0; y < size.height(); y++) {
      ImageRows.read(image, y, row);
      for (int x = 0; x < row.length; x++) {
        pixels[y * row.length + x] = row[x] | opaque;
      }
    }
    return new ArgbPixels(pixels, size);
  }

  private static BufferedImage image(ArgbPixels pixels, boolean alpha) {
    Size size = pixels.size();
    BufferedImage image =
        new BufferedImage(
            size.width(),
            size.height(),
            alpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, size.width(), size.height(), pixels.values());
    return image;
  }
}
