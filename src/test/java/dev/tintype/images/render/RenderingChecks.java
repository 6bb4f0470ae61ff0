package dev.tintype.images.render;

import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing.TextParser;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.settings.Environment;
import dev.tintype.images.spec.Fit;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.Geometry;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.RenderSpecReader;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import java.util.List;
import java.util.Map;

/** What must hold for any rendering parameters and Accept header. */
public final class RenderingChecks {
  public static final TextParser GEOMETRY =
      new TextParser(
          RenderingChecks::geometry,
          List.of(
              "iw=40&ih=30&w=20&h=9&fit=cover&gravity=0.2,1&rotate=90&flip=both&dpr=2",
              "iw=4000&ih=3&crop=1,1,300,2&w=50&h=50&fit=contain&bg=red&blur=2&sharpen=1",
              "preset=thumbnail&format=auto&q=70&enlarge=1&animated=no&grayscale=true"),
          "inside fill smart northeast horizontal vertical 270 8192 999999999 2147483647");
  public static final TextParser ACCEPT =
      new TextParser(
          header -> FormatChooser.accepts(header, "image/webp"),
          List.of("image/avif,image/webp;q=0.8,*/*;q=0"),
          ";q=0 image/webp");

  private static final RenderSettings SETTINGS = RenderSettings.read(new Environment(Map.of()));

  private RenderingChecks() {}

  /** The source's size comes from the query too, so that the fuzzer varies it. */
  private static void geometry(String query) {
    Parameters given = Parameters.parse(query);
    Size image =
        new Size(
            given.integer("iw", 1, Integer.MAX_VALUE).orElse(400),
            given.integer("ih", 1, Integer.MAX_VALUE).orElse(300));
    RenderSpec spec = new RenderSpecReader(SETTINGS).read(given);
    Geometry geometry = (Geometry) spec.framing();
    Plan plan =
        geometry
            .frame(
                new Framing.Subject(
                    new ImageInfo(InputType.PNG, image, 1, false),
                    Region.all(image),
                    SETTINGS.maxOutputSide()))
            .plan();
    Region region = plan.region();
    Size shown = plan.turn().apply(plan.scaled());
    require(isWithin(region, image), "the region leaves the image", plan);
    require(isWithin(Region.all(shown), plan.canvas()), "the picture leaves the canvas", plan);
    require(plan.canvas().longSide() <= SETTINGS.maxOutputSide(), "too large", plan);
    Size box = new Size(geometry.box().width(), geometry.box().height());
    if (geometry.box().fit() != Fit.INSIDE && box.pixels() > 0) {
      require(plan.canvas().equals(box), "not the size asked for", plan);
    }
  }

  private static boolean isWithin(Region region, Size size) {
    return Math.min(region.x(), region.y()) >= 0
        && Math.min(region.width(), region.height()) > 0
        && (long) region.x() + region.width() <= size.width()
        && (long) region.y() + region.height() <= size.height();
  }
}
