package dev.tintype.api.imgproxy;

import dev.tintype.base.params.Rgba;
import dev.tintype.images.spec.Trim;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Step;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one request's hints, presets and options have said so far. Later ones overwrite. */
final class ImgproxyOptions {
  enum Resizing {
    FIT,
    FILL,
    FILL_DOWN,
    FORCE,
    AUTO
  }

  /** Room that is added around the picture. */
  record Extension(boolean on, ImgproxyGravity gravity) {
    static final Extension OFF = new Extension(false, ImgproxyGravity.CENTRE);
  }

  Resizing resizing = Resizing.FIT;
  int width;
  int height;
  int minWidth;
  int minHeight;
  double zoomAcross = 1;
  double zoomDown = 1;
  double dpr = 1;
  boolean enlarge;
  Extension extend = Extension.OFF;
  Extension extendToRatio = Extension.OFF;
  ImgproxyGravity gravity = ImgproxyGravity.CENTRE;
  double cropWidth;
  double cropHeight;
  @Nullable ImgproxyGravity cropGravity;
  double cropRatio;
  boolean cropRatioEnlarges;
  @Nullable Trim trim;
  int padTop;
  int padRight;
  int padBottom;
  int padLeft;
  int quarterTurns;
  boolean flipAcross;
  boolean flipDown;

  @Nullable Rgba background;
  double backgroundAlpha = 1;

  /** The last step of each kind that was asked for. */
  final Map<Class<?>, Step> steps = new HashMap<>();

  double brightness;
  double contrast = 1;
  double saturation = 1;
  ColorMatrix monochrome = ColorMatrix.NONE;
  ColorMatrix duotone = ColorMatrix.NONE;
  ColorMatrix colorize = ColorMatrix.NONE;

  double markOpacity;
  ImgproxyGravity markGravity = ImgproxyGravity.CENTRE;
  boolean markRepeats;
  double markScale;
  int markWidth;
  int markHeight;
  String markUrl = "";

  /** As it was written; empty for none. */
  String format = "";

  int quality;
  final Map<Format, Integer> qualities = new EnumMap<>(Format.class);
  int maxBytes;
  boolean progressive;
  boolean losslessWebp;
  boolean stripMetadata = true;
  boolean keepCopyright = true;
  int page = 1;
  boolean still;

  /** In pixels. Zero is no limit, here and in the next two. */
  double maxSourcePixels;

  double maxFramePixels;
  int maxResultSide;
  int maxFrames = 1;

  boolean raw;
  String cacheBuster = "";
  long expires;
  String filename = "";
  boolean attachment;
  String fallbackUrl = "";

  /** Options that are not carried out, by their long names. */
  final Set<String> ignored = new LinkedHashSet<>();

  /** Those of them without which the image must not be shown. */
  final Set<String> refused = new LinkedHashSet<>();

  boolean keepsFrames() {
    return maxFrames > 1 && !still;
  }

  Turn turn() {
    return new Turn(quarterTurns, false)
        .then(flipAcross ? Turn.FLIP_HORIZONTAL : Turn.NONE)
        .then(flipDown ? Turn.FLIP_VERTICAL : Turn.NONE);
  }

  /** Transparent unless a background is set. */
  Rgba fill() {
    Rgba color = background;
    int alpha = (int) Math.round(255 * backgroundAlpha);
    return color == null || alpha == 0
        ? Rgba.TRANSPARENT
        : Rgba.of(color.red(), color.green(), color.blue(), alpha);
  }
}
