package dev.tintype.api.thumbor;

import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing.TextParser;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.steps.Recolor;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** What must hold for any path in thumbor's syntax. */
public final class ThumborChecks {
  public static final TextParser PATHS =
      new TextParser(
          ThumborChecks::anyPath,
          List.of(
              "meta/trim:bottom-right:9/1x2:300x200/-40x-orig/left/top/smart/a.jpg",
              "adaptive-full-fit-in/90x70/1x2:3x4/filters:rotate(90):fill(blur,1):upscale()/b64:YQ",
              "30x9/filters:focal(0.1x0.2:0.5x1):crop(1,2,0.5,9):round_corner(9%7C4,1,2,3)/a%2Fb",
              "filters:watermark(http://a/b,c.png,-5p,repeat,50,none,30):padding(red,1,2,3,4)/a",
              "stretch/0x7/filters:proportion(0.5):blur(2,1):rgb(1,2,3):format(png):expire(1)/a"),
          "debug/ fit-in/ orig center 999999999 2147483648 %28 %29 %3A background_color( pixelate("
              + " sharpen( contrast( saturation( colorize( no_upscale() attachment( max_frames(");

  private static final List<Size> SOURCES =
      List.of(new Size(400, 300), new Size(1, 1), new Size(3, 60_000), new Size(200_000_000, 1));

  private ThumborChecks() {}

  static Framing.Subject subject(Size source) {
    return new Framing.Subject(
        new ImageInfo(InputType.PNG, source, 1, true), Region.all(source), 8192);
  }

  static Plan plan(String path, Size source) {
    return plan(path, subject(source));
  }

  /** Also checks what every plan must keep to. */
  static Plan plan(String path, Framing.Subject subject) {
    ThumborUrl url = ThumborUrl.parse(path);
    ThumborFilters filters = new ThumborFilters(url, false);
    ThumborPlanBuilder sheet = filters.lay(subject);
    Plan plan = sheet.framed().plan();
    Size shown = plan.turn().apply(plan.scaled());
    Region picture =
        new Region(plan.layout().left(), plan.layout().top(), shown.width(), shown.height());
    require(isWithin(plan.region(), subject.content()), "the region leaves the image", plan);
    require(isWithin(picture, Region.all(plan.canvas())), "the picture leaves the canvas", plan);
    for (Step step : plan.effects().steps()) {
      if (step instanceof Recolor(ColorMatrix colors)) {
        require(colors.terms().stream().allMatch(Double::isFinite), "no color", plan);
      }
    }
    JsonObject meta = ThumborMeta.describe(url, sheet);
    // The image's name may hold any letters.
    meta.getJsonObject("thumbor").getJsonObject("source").remove("url");
    require(!meta.encode().contains("NaN"), "no number", path);
    Watermark mark =
        filters.spec(_ -> sheet.framed(), _ -> _ -> Future.failedFuture("")).watermark();
    if (mark != null) {
      Watermark.Spot spot = mark.placement().place(new Size(30, 7), plan);
      require(spot.place().width() > 0 && spot.place().height() > 0, "an empty mark", spot);
      require(spot.step().width() >= 0 && spot.step().height() >= 0, "a step backwards", spot);
    }
    return plan;
  }

  private static void anyPath(String path) {
    SOURCES.forEach(source -> plan(path, source));
  }

  private static boolean isWithin(Region part, Region whole) {
    return part.x() >= whole.x()
        && part.y() >= whole.y()
        && Math.min(part.width(), part.height()) > 0
        && (long) part.x() + part.width() <= (long) whole.x() + whole.width()
        && (long) part.y() + part.height() <= (long) whole.y() + whole.height();
  }
}
