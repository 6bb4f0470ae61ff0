package dev.tintype.images.render;

import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.imaging.credits.XmpBlocks;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.util.Optional;

/** Has the engine carry out a rendition, from the original or from a reduced copy of it. */
record Renderer(Engine engine, ImageOpener opener) {
  /** Blocks. */
  Rendered render(
      Rendition rendition,
      ImageFile opened,
      Optional<BufferedImage> markPixels,
      Allowance allowance) {
    ImageFile file = opener.pageAt(opened, rendition.page(), rendition.original(), allowance);
    Region region = rendition.plan().region();
    Region area = rendition.smartArea();
    if (area != null) {
      Region seen = area.rescaled(rendition.original(), file.size());
      Plan sample = Plan.resize(seen, seen.size().within(SmartCrop.SAMPLE_SIDE));
      region = SmartCrop.place(region, area, engine.pixels(file, sample, allowance));
    }
    Plan plan = rendition.plan().withRegion(region.rescaled(rendition.original(), file.size()));
    Optional<Overlay> overlay =
        Optional.ofNullable(rendition.watermark())
            .map(
                mark ->
                    new Overlay(
                        markPixels.orElseThrow(), mark.place(), mark.step(), mark.opacity()));
    Encoding encoding = rendition.encoding();
    Format format = encoding.format();
    String xmp = encoding.options().xmp();
    byte[] bytes =
        engine.render(
            file, plan, overlay, encoding.sparing(XmpBlocks.length(format, xmp)), allowance);
    return new Rendered(
        checkLength(XmpBlocks.add(bytes, format, xmp), rendition), format.mimeType());
  }

  private static byte[] checkLength(byte[] file, Rendition rendition) {
    Encoding encoding = rendition.encoding();
    if (rendition.mustFit() && file.length > encoding.options().maxBytes()) {
      throw Problem.invalid(
          "max_bytes",
          "The smallest %s of this size has %s bytes. Allow more, or ask for a smaller size or a lossy format."
              .formatted(encoding.format().keyword(), file.length));
    }
    return file;
  }
}
