package dev.tintype.images.render;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything but the source's pixels that decides a rendering's bytes.
 *
 * @param original the upright size that the plan's coordinates refer to
 * @param smartArea where the plan's region may slide to follow the content; null if it stays put
 * @param mustFit whether a result over the encoding's limit of bytes is refused
 */
public record Rendition(
    Size original,
    Plan plan,
    @Nullable Region smartArea,
    Watermark.@Nullable Placed watermark,
    Encoding encoding,
    int page,
    boolean mustFit)
    implements Canonical {
  /** Empty unless a reduced copy could stand in, which only the first page has. */
  Optional<PixelNeed> need() {
    return page == 1 ? Optional.of(PixelNeed.of(original, plan, encoding)) : Optional.empty();
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("original", original)
        .add("plan", plan)
        .add("smartArea", smartArea)
        .add("watermark", watermark)
        .add("encoding", encoding)
        .add("page", page)
        .add("mustFit", mustFit);
  }
}
