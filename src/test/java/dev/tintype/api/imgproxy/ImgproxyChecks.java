package dev.tintype.api.imgproxy;

import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing;
import dev.tintype.Fuzzing.TextParser;
import dev.tintype.base.settings.Environment;
import dev.tintype.images.spec.Framing;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What must hold for any imgproxy URL. */
public final class ImgproxyChecks {
  static final int MAX_SIDE = 8192;

  public static final TextParser URL =
      new TextParser(
          ImgproxyChecks::url,
          List.of(
              "/_/rs:fill:300:400:0/g:sm/aHR0cDovL2V4YW1w/bGUuY29tL2EuanBn.png",
              "/_/c:0.5:20:fp:0.1:1/rot:-90/fl:1/ex:1:no:3:0.2/pd:1:2/dpr:2.5/plain/local:/a%20b@webp",
              "/_/pr:a/exar:1/mw:70/z:2:0.5/wm:1:re:4:0.1:0.2/mrd:90/car:1.5:1/bg:f00/plain/s3://b/k?v"),
          String.join(": ", ImgproxyOptionNames.all())
              + ": /plain/ /enc/ %3A fill-down force auto soea 1e-9 2147483647");

  private static final ImgproxySettings SETTINGS =
      settings(
          "IMGPROXY_PRESETS=a=w:40/pr:b,b=h:30/pr:a",
          "IMGPROXY_ALLOW_SECURITY_OPTIONS=true",
          "IMGPROXY_URL_REPLACEMENTS=x://*/=s3://${1}/",
          "IMGPROXY_SOURCE_URL_ENCRYPTION_KEY=" + "0f".repeat(16));

  private ImgproxyChecks() {}

  static ImgproxySettings settings(String... variables) {
    Map<String, String> env = new HashMap<>(Map.of("TINTYPE_IMGPROXY_PATH", "/"));
    for (String variable : variables) {
      env.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }
    return ImgproxySettings.read(new Environment(env)).orElseThrow();
  }

  static ImgproxyOptions options(String options) {
    return SETTINGS.urls.read("/_/" + options + "/plain/a", _ -> "").options();
  }

  private static void url(String url) {
    ImgproxyUrls.Request request = SETTINGS.urls.read(url, _ -> "");
    require(!request.signed(), "signed with no key", url);
    String source = SETTINGS.sources.complete(request.source());
    require(
        !ImgproxyImageFinder.stem(source).contains("/") || source.contains("%"), "a path", source);
    for (Size size : List.of(new Size(1, 1), new Size(401, 300), new Size(3, 20_000))) {
      for (InputType type : List.of(InputType.PNG, InputType.SVG)) {
        Fuzzing.mayRefuse(() -> frame(request.options(), type, size));
      }
    }
  }

  /** The plan, once it is seen to be one that an engine can carry out. */
  static Plan frame(ImgproxyOptions options, InputType type, Size size) {
    ImgproxyFraming framing = new ImgproxyFraming(options);
    ImageInfo image = new ImageInfo(type, size, 1, false);
    Framing.Framed framed = framing.frame(new Framing.Subject(image, Region.all(size), MAX_SIDE));
    Plan plan = framed.plan();
    Size shown = plan.turn().apply(plan.scaled());
    Region all = Region.all(framed.grid());
    require(holds(all, plan.region()), "the region leaves the image", plan);
    Region area = framed.smartArea();
    require(area == null || (holds(all, area) && holds(area, plan.region())), "smart area", framed);
    Region picture =
        new Region(plan.layout().left(), plan.layout().top(), shown.width(), shown.height());
    require(holds(Region.all(plan.canvas()), picture), "the picture leaves the canvas", plan);
    require(plan.canvas().longSide() <= MAX_SIDE, "too large", plan);
    require(framing.place(new Size(30, 7), plan).place().size().pixels() > 0, "no mark", plan);
    return plan;
  }

  private static boolean holds(Region outer, Region inner) {
    return inner.x() >= outer.x()
        && inner.y() >= outer.y()
        && Math.min(inner.width(), inner.height()) > 0
        && (long) inner.x() + inner.width() <= outer.x() + outer.width()
        && (long) inner.y() + inner.height() <= outer.y() + outer.height();
  }
}
