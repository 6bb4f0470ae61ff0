package dev.tintype.images.spec;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.Original;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;

/** A request to lay an image over a rendering. */
public record Watermark(Image image, Placement placement, double opacity) {
  /** Where the mark comes from. */
  public sealed interface Image {}

  public record Stored(String id) implements Image {}

  public record Located(ImageLocation location) implements Image {}

  /** See {@link Overlay}. */
  public record Spot(Region place, Size step) {}

  /** A URL syntax's arithmetic for marks. */
  @FunctionalInterface
  public interface Placement {
    Spot place(Size mark, Plan plan);
  }

  /** All that decides how it looks. */
  public record Placed(String sha256, Region place, Size step, double opacity)
      implements Canonical {
    @Override
    public void addTo(CanonicalForm form) {
      form.add("sha256", sha256).add("place", place).add("step", step).add("opacity", opacity);
    }
  }

  public Placed place(Original mark, Plan plan) {
    Spot spot = placement.place(mark.info().size(), plan);
    return new Placed(mark.sha256(), spot.place(), spot.step(), opacity);
  }
}
