package dev.tintype.images.input;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;

/** Opens image files within the operator's limits. Its methods block. */
public final class ImageOpener {
  /**
   * @param allowedTypes MIME types
   */
  public record Limits(List<String> allowedTypes, long maxPixels, int maxFrames) {
    /** Throws for more pixels than one image, in all its frames, may have. */
    public void checkPixels(String what, Size size, int frames) {
      if (size.pixels() > maxPixels / frames) {
        throw new Problem(
            ErrorCode.IMAGE_TOO_LARGE,
            "The %s is %s by %s pixels%s; the limit is %s pixels in all."
                .formatted(
                    what,
                    size.width(),
                    size.height(),
                    frames > 1 ? " in each of " + frames + " frames" : "",
                    maxPixels));
      }
    }
  }

  private final Engine engine;
  private final Limits limits;

  public ImageOpener(Engine engine, Limits limits) {
    this.engine = engine;
    this.limits = limits;
  }

  /** Reads a file's header and refuses it, undecoded, if it is over a limit. */
  public ImageFile open(Path file, InputType type) {
    if (type.isOptional() && !limits.allowedTypes().contains(type.mimeType())) {
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "The file is " + type.mimeType() + ", which this server does not allow.");
    }
    return checked(engine.probe(file, type));
  }

  /** A page of an opened file, measured and within the limits. */
  public ImageFile page(ImageFile opened, int page, Allowance allowance) {
    return page == 1 && ImageInfo.of(opened).isMeasured()
        ? opened
        : checked(engine.measure(opened, page, allowance));
  }

  /** The same, but a vector file's page is drawn at the given size. */
  public ImageFile pageAt(ImageFile opened, int page, Size drawn, Allowance allowance) {
    return opened.type().isVector()
        ? opened.onPage(page).drawnAt(drawn)
        : page(opened, page, allowance);
  }

  /** The whole first frame of a page, at this size, as {@code TYPE_INT_ARGB}. */
  public BufferedImage pixels(ImageFile page, Size size, Allowance allowance) {
    return engine.pixels(page, Plan.resize(Region.all(page.size()), size), allowance);
  }

  private ImageFile checked(ImageFile file) {
    if (file.frames() > limits.maxFrames()) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The image has " + file.frames() + " frames; the limit is " + limits.maxFrames() + ".");
    }
    if (!file.type().isVector()) {
      limits.checkPixels("image", file.size(), file.frames());
    }
    return file;
  }
}
