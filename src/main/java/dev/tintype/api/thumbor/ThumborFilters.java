package dev.tintype.api.thumbor;

import dev.tintype.api.http.Disposition;
import dev.tintype.api.thumbor.ThumborCall.Unreadable;
import dev.tintype.api.thumbor.ThumborUrl.Edges;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.input.PageNumbers;
import dev.tintype.imaging.plan.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a URL's filters ask for, checked before any image is fetched. */
final class ThumborFilters implements RenderSpec.Output {
  /** Leaving one of these out would show what was meant to be hidden, marked or expired. */
  private static final Set<String> PROTECTIVE =
      Set.of(
          "watermark",
          "image",
          "label",
          "text",
          "redact",
          "redact_oval",
          "blur",
          "pixelate",
          "crop",
          "expire");

  private static final Pattern POINT = Pattern.compile("%1$sx%1$s".formatted(ThumborUrl.NUMBER));
  private static final int MAX_AGE_SECONDS = 10 * 365 * 24 * 3600;

  private final ThumborUrl url;
  private final boolean negotiates;
  private final List<Consumer<ThumborPlanBuilder>> steps = new ArrayList<>();
  private final List<Edges> foci = new ArrayList<>();
  private final List<String> ignored = new ArrayList<>();
  private boolean noUpscale;
  private boolean stretch;
  private boolean animated = true;
  private int page = 1;
  private @Nullable ThumborMark mark;
  private @Nullable Format format;
  private boolean autoJpeg;
  private boolean lossless;
  private int quality;
  private int maxBytes;
  private Rgba matte = Rgba.WHITE;
  private @Nullable Duration maxAge;
  private @Nullable Instant expiry;
  private Disposition disposition = new Disposition(false, null);

  ThumborFilters(ThumborUrl url, boolean negotiates) {
    this.url = url;
    this.negotiates = negotiates;
    if (url.debug()) {
      ignored.add("debug");
    }
    for (ThumborCall call : url.filters()) {
      try {
        if (!read(call)) {
          leaveOut(call, "is not supported");
        }
      } catch (Unreadable _) {
        leaveOut(call, "has arguments that cannot be read");
      }
    }
  }

  private void leaveOut(ThumborCall call, String why) {
    String name = call.name().toLowerCase(Locale.ROOT);
    if (PROTECTIVE.contains(name)) {
      throw Problem.invalid(
          "filters", "The filter " + name + " " + why + ", and the image is not shown without it.");
    }
    ignored.add(call.name());
  }

  private boolean read(ThumborCall call) {
    Consumer<ThumborPlanBuilder> step = ThumborSteps.read(call, url.padding());
    if (step != null) {
      steps.add(step);
      noteStep(call);
      return true;
    }
    switch (call.name()) {
      case "no_upscale" -> noUpscale = true;
      case "stretch" -> stretch = true;
      case "focal" -> foci.add(focus(call));
      case "watermark" -> watermark(call);
      case "cover" -> animated = false;
      case "page" -> page = call.whole(0, 1, PageNumbers.MAX);
      case "format" -> format = Format.named(call.text(0)).orElseThrow(Unreadable::new);
      case "autojpg" -> autoJpeg = call.flag(0, true);
      case "lossless" -> lossless = true;
      case "quality" -> quality = call.whole(0, 1, 100);
      case "max_bytes" -> maxBytes = call.whole(0, 0, Integer.MAX_VALUE);
      case "max_age" -> maxAge = Duration.ofSeconds(call.whole(0, 0, MAX_AGE_SECONDS));
      case "expire" -> expiry = Instant.ofEpochMilli((long) call.number(0, 0, 1e15));
      case "attachment" -> disposition = Disposition.of(true, filename(call));
      case "strip_exif", "strip_icc", "strip_metadata" -> {
        // No result carries them.
      }
      case "max_frames" -> {
        boolean still = call.pixels(0) == 1;
        animated &= !still;
        return still;
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void noteStep(ThumborCall call) {
    if (mark != null && (call.name().equals("fill") || call.name().equals("padding"))) {
      mark = mark.onPicture();
    }
    if (call.name().equals("background_color")) {
      matte = Colors.parse(call.text(0)).orElse(matte);
    }
  }

  private void watermark(ThumborCall call) {
    if (mark != null) {
      throw Problem.invalid("filters", "An image can have only one watermark.");
    }
    mark = ThumborMark.read(call);
  }

  /** The format supplies the extension of a name that is taken from the image. */
  private String filename(ThumborCall call) {
    return call.count() > 0
        ? ThumborCall.unquoted(String.join(",", call.arguments()))
        : url.image()
            .replaceFirst("(?s)\\?.*", "")
            .replaceFirst("(?s)^.*/", "")
            .replaceFirst("(?s)\\..*", "");
  }

  /** A region, or imagor's single point. */
  private static Edges focus(ThumborCall call) {
    Optional<Edges> region = call.match(0, ThumborUrl.EDGES).map(Edges::of);
    if (region.isPresent()) {
      return region
          .filter(edges -> edges.left() < edges.right() && edges.top() < edges.bottom())
          .orElseThrow(Unreadable::new);
    }
    ThumborCall point =
        call.match(0, POINT)
            .map(found -> new ThumborCall(call.name(), List.of(found.group(1), found.group(2))))
            .orElse(call);
    double x = point.number(0, 0, ThumborUrl.LARGEST);
    double y = point.number(1, 0, ThumborUrl.LARGEST);
    return new Edges(x, y, x, y);
  }

  ThumborPlanBuilder lay(Framing.Subject subject) {
    ThumborPlanBuilder sheet = new ThumborPlanBuilder(url, this, subject);
    steps.forEach(step -> step.accept(sheet));
    return sheet;
  }

  /**
   * @param images finds a watermark
   */
  RenderSpec spec(Framing framing, Function<String, ImageLocation> images) {
    Watermark watermark =
        mark == null
            ? null
            : new Watermark(
                new Watermark.Located(images.apply(mark.image())), mark, mark.opacity());
    return new RenderSpec(framing, url.trim(), animated, matte, watermark, false, page, this);
  }

  @Override
  public OutputSpec choose(ImageInfo image, Plan plan) {
    boolean toJpeg =
        autoJpeg
            && format == null
            && image.type() == InputType.PNG
            && image.frames() == 1
            && !plan.hasAlpha(image.hasAlpha());
    return new OutputSpec(
        toJpeg ? Format.JPEG : format, isAuto(), quality, false, lossless, maxBytes, false);
  }

  @Override
  public boolean isAuto() {
    return negotiates && format == null && !url.meta();
  }

  boolean noUpscale() {
    return noUpscale;
  }

  boolean stretch() {
    return stretch;
  }

  List<Edges> foci() {
    return foci;
  }

  List<String> ignored() {
    return ignored;
  }

  Optional<Duration> maxAge() {
    return Optional.ofNullable(maxAge);
  }

  Optional<Instant> expiry() {
    return Optional.ofNullable(expiry);
  }

  Disposition disposition() {
    return disposition;
  }
}
