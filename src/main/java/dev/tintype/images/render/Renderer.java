package dev.tintype.images.render;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.RenderSpecReader;
import dev.tintype.images.spec.Trim;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.credits.XmpBlocks;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.cache.CacheKey;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans renderings and has the engine carry them out, within the operator's limits. */
public final class Renderer {
  /** Raise it with any change that alters output, so that caches and ETags move on. */
  private static final int REVISION = 8;

  /** An encoding that takes this long for a drawing takes twice as long for a photo. */
  private static final Duration WORTH_SHARING = Duration.ofMillis(10);

  private final Engine engine;
  private final RenderSettings settings;
  private final RenderSpecReader reader;
  private final FormatChooser formats;
  private final String version;

  public Renderer(Engine engine, RenderSettings settings) {
    this.engine = engine;
    this.settings = settings;
    this.reader = new RenderSpecReader(settings);
    this.formats = settings.formats(engine);
    this.version = REVISION + " " + engine.version();
  }

  /** The key for a rendering of the content with this hash. */
  CacheKey key(String sourceHash, Rendition rendition) {
    Watermark.Placed mark = rendition.watermark();
    List<String> sources = mark == null ? List.of(sourceHash) : List.of(sourceHash, mark.sha256());
    return CacheKey.of(version, sources, rendition).costlyIf(isCostly(rendition));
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

  RenderSpec read(Parameters parameters) {
    return reader.read(parameters);
  }

  /** Reads a file's header and refuses it, undecoded, if it is over a limit. Blocks. */
  public ImageFile open(Path file, InputType type) {
    if (type.isOptional() && !settings.allowedTypes().contains(type.mimeType())) {
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "The file is " + type.mimeType() + ", which this server does not allow.");
    }
    return checked(engine.probe(file, type));
  }

  /** A page of an opened file, measured and within the limits. Blocks. */
  public ImageFile page(ImageFile opened, int page, Allowance allowance) {
    return page == 1 && ImageInfo.of(opened).isMeasured()
        ? opened
        : checked(engine.measure(opened, page, allowance));
  }

  private ImageFile checked(ImageFile source) {
    if (source.frames() > settings.maxFrames()) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The image has "
              + source.frames()
              + " frames; the limit is "
              + settings.maxFrames()
              + ".");
    }
    if (!source.type().isVector()) {
      checkPixels("image", source.size(), source.frames());
    }
    return source;
  }

  /**
   * @param mark the image that the spec's watermark names
   * @param xmp a packet for the result to carry; empty for none
   */
  Rendition plan(
      RenderSpec spec,
      ImageInfo image,
      Region content,
      Optional<Original> mark,
      String xmp,
      @Nullable String accept) {
    Framing.Framed framed =
        spec.framing().frame(new Framing.Subject(image, content, settings.maxOutputSide()));
    OutputSpec output = spec.output().choose(image, framed.plan());
    boolean moving = spec.animated() && image.frames() > 1;
    boolean hasAlpha = framed.plan().hasAlpha(image.hasAlpha());
    Format format = formats.choose(output, accept, usualFormat(image), moving);
    Plan plan = framed.plan().withAnimated(moving && format.animates());
    checkSides("result", plan.canvas());
    checkPixels("result", plan.canvas(), plan.animated() ? image.frames() : 1);
    Watermark watermark = spec.watermark();
    Watermark.Placed placed = watermark == null ? null : watermark.place(mark.orElseThrow(), plan);
    if (placed != null) {
      checkSides("watermark", placed.place().size());
    }
    return new Rendition(
        framed.grid(),
        plan,
        framed.smartArea(),
        placed,
        formats.encoding(output, format, hasAlpha ? spec.background() : Rgba.WHITE, xmp),
        spec.page(),
        output.mustFit() && output.maxBytes() > 0);
  }

  private void checkSides(String what, Size size) {
    if (size.longSide() > settings.maxOutputSide()) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The %s is %s by %s pixels; the limit is %s a side."
              .formatted(what, size.width(), size.height(), settings.maxOutputSide()));
    }
  }

  /** Renders from the original or from a reduced copy of it. Blocks. */
  Rendered render(
      Rendition rendition,
      ImageFile opened,
      Optional<BufferedImage> markPixels,
      Allowance allowance) {
    ImageFile source = pageAt(opened, rendition.page(), rendition.original(), allowance);
    Region region = rendition.plan().region();
    Region area = rendition.smartArea();
    if (area != null) {
      Region seen = area.rescaled(rendition.original(), source.size());
      Plan sample = Plan.resize(seen, seen.size().within(SmartCrop.SAMPLE_SIDE));
      region = SmartCrop.place(region, area, engine.pixels(source, sample, allowance));
    }
    Plan plan = rendition.plan().withRegion(region.rescaled(rendition.original(), source.size()));
    Optional<Overlay> overlay =
        Optional.ofNullable(rendition.watermark())
            .map(
                mark ->
                    new Overlay(
                        markPixels.orElseThrow(), mark.place(), mark.step(), mark.opacity()));
    Encoding encoding = rendition.encoding();
    Format format = encoding.format();
    String xmp = encoding.options().xmp();
    byte[] file =
        engine.render(
            source, plan, overlay, encoding.sparing(XmpBlocks.length(format, xmp)), allowance);
    return new Rendered(
        checkLength(XmpBlocks.add(file, format, xmp), rendition), format.mimeType());
  }

  /** What trimming leaves of a page of this size, by its first frame. Blocks. */
  Region content(ImageFile opened, int page, Size size, Trim trim, Allowance allowance) {
    ImageFile source = pageAt(opened, page, size, allowance);
    Size view = Borders.view(size);
    BufferedImage pixels =
        engine.pixels(source, Plan.resize(Region.all(source.size()), view), allowance);
    return Borders.content(pixels, trim).rescaled(view, size);
  }

  private ImageFile pageAt(ImageFile opened, int page, Size drawn, Allowance allowance) {
    return opened.type().isVector()
        ? opened.onPage(page).drawnAt(drawn)
        : page(opened, page, allowance);
  }

  private static byte[] checkLength(byte[] file, Rendition rendition) {
    Encoding encoding = rendition.encoding();
    int limit = encoding.options().maxBytes();
    if (rendition.mustFit() && file.length > limit) {
      throw Problem.invalid(
          "max_bytes",
          "The smallest %s of this size has %s bytes. Allow more, or ask for a smaller size or a lossy format."
              .formatted(encoding.format().keyword(), file.length));
    }
    return file;
  }

  /** The first frame, with no side above the limit. Blocks. */
  BufferedImage pixels(ImageFile opened, int maxSide, Allowance allowance) {
    ImageFile first = page(opened, 1, allowance);
    ImageFile source =
        first.type().isVector()
            ? first.drawnAt(first.size().scaled((double) maxSide / first.size().longSide()))
            : first;
    return engine.pixels(
        source, Plan.resize(Region.all(source.size()), source.size().within(maxSide)), allowance);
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

  private void checkPixels(String what, Size size, int frames) {
    if (size.pixels() > settings.maxPixels() / frames) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The %s is %s by %s pixels%s; the limit is %s pixels in all."
              .formatted(
                  what,
                  size.width(),
                  size.height(),
                  frames > 1 ? " in each of " + frames + " frames" : "",
                  settings.maxPixels()));
    }
  }
}
