package dev.tintype.images.render;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.cache.CacheKey;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out, without any pixels, what a spec makes of an image, and the key of the result. */
final class Planner {
  /** Raise it with any change that alters output, so that caches and ETags move on. */
  private static final int REVISION = 9;

  /** An encoding that takes this long for a drawing takes twice as long for a photo. */
  private static final Duration WORTH_SHARING = Duration.ofMillis(10);

  /**
   * What is known of an image before it is planned for.
   *
   * @param content see {@link Framing.Subject}
   * @param mark the image that the spec's watermark names
   * @param xmp a packet for the result to carry; empty for none
   */
  record Known(ImageInfo image, Region content, Optional<Original> mark, String xmp) {}

  private final Engine engine;
  private final RenderSettings settings;
  private final FormatChooser formats;
  private final String version;

  Planner(Engine engine, RenderSettings settings) {
    this.engine = engine;
    this.settings = settings;
    this.formats = settings.formats(engine);
    this.version = REVISION + " " + engine.version();
  }

  Rendition plan(RenderSpec spec, Known known, @Nullable String accept) {
    ImageInfo image = known.image();
    Framing.Framed framed =
        spec.framing().frame(new Framing.Subject(image, known.content(), settings.maxOutputSide()));
    OutputSpec output = spec.output().choose(image, framed.plan());
    boolean moving = spec.animated() && image.frames() > 1;
    boolean hasAlpha = framed.plan().hasAlpha(image.hasAlpha());
    Format format = formats.choose(output, accept, usualFormat(image), moving);
    Plan plan = framed.plan().withAnimated(moving && format.animates());
    checkSides("result", plan.canvas());
    settings.limits().checkPixels("result", plan.canvas(), plan.animated() ? image.frames() : 1);
    Watermark watermark = spec.watermark();
    Watermark.Placed placed =
        watermark == null ? null : watermark.place(known.mark().orElseThrow(), plan);
    if (placed != null) {
      checkSides("watermark", placed.place().size());
    }
    return new Rendition(
        framed.grid(),
        plan,
        framed.smartArea(),
        placed,
        formats.encoding(output, format, hasAlpha ? spec.background() : Rgba.WHITE, known.xmp()),
        spec.page(),
        output.mustFit() && output.maxBytes() > 0);
  }

  /** The key for a rendering of the content with this hash. */
  CacheKey key(String sha256, Rendition rendition) {
    Watermark.Placed mark = rendition.watermark();
    List<String> contents = mark == null ? List.of(sha256) : List.of(sha256, mark.sha256());
    return CacheKey.of(version, contents, rendition).costlyIf(isCostly(rendition));
  }

  /** By the encoding alone, since a replica cannot know what another would have to decode. */
  private boolean isCostly(Rendition rendition) {
    Plan plan = rendition.plan();
    Encoding encoding = rendition.encoding();
    return encoding.isSlowAtAnySize()
        || plan.animated()
        || engine
                .costToEncode(plan.canvas(), false, encoding)
                .effort()
                .time()
                .compareTo(WORTH_SHARING)
            > 0;
  }

  private void checkSides(String what, Size size) {
    if (size.longSide() > settings.maxOutputSide()) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The %s is %s by %s pixels; the limit is %s a side."
              .formatted(what, size.width(), size.height(), settings.maxOutputSide()));
    }
  }

  private Format usualFormat(ImageInfo image) {
    Format still = image.hasAlpha() ? Format.PNG : Format.JPEG;
    return switch (image.type()) {
      case JPEG -> Format.JPEG;
      case PNG -> Format.PNG;
      case GIF -> Format.GIF;
      case WEBP -> engine.writes(Format.WEBP) ? Format.WEBP : still;
      case AVIF, HEIC, TIFF, BMP, JXL, SVG, PDF -> still;
    };
  }
}
