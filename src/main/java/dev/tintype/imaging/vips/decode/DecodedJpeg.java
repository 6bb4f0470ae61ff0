package dev.tintype.imaging.vips.decode;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.planar.ChromaSampling;
import dev.tintype.imaging.planar.RawJpeg;
import dev.tintype.imaging.planar.ResizeWindow;
import dev.tintype.imaging.planar.RgbPixels;
import dev.tintype.imaging.planar.TurboJpeg;
import dev.tintype.imaging.planar.YCbCrPlanes;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.color.IccProfile;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A JPEG decoded for the direct path, which reduces several times faster than libvips. Any file
 * that it declines, a damaged one included, takes the general path and gets its verdict there.
 */
public final class DecodedJpeg {
  /** The planes are held whole, and their decoding cannot be broken off. */
  private static final long MAX_PIXELS = 32_000_000;

  private static final int APP2 = 0xe2;
  private static final int START_OF_SCAN = 0xda;

  private final VipsScope scope;
  private final TurboJpeg turbo;

  /** Upright, before any shrinking. */
  private final Size size;

  private final Turn orientation;
  private final int shrink;
  private final YCbCrPlanes planes;
  private final Optional<IccProfile> profile;

  private DecodedJpeg(
      VipsScope scope,
      TurboJpeg turbo,
      Size size,
      Turn orientation,
      int shrink,
      YCbCrPlanes planes,
      Optional<IccProfile> profile) {
    this.scope = scope;
    this.turbo = turbo;
    this.size = size;
    this.orientation = orientation;
    this.shrink = shrink;
    this.planes = planes;
    this.profile = profile;
  }

  /** Whether to try it for a region of the upright source at this size. */
  public static boolean suits(ImageFile input, int shrink, Size region, Size scaled) {
    if (input.rawShrink() > 0) {
      // Nothing else can read it.
      return true;
    }
    double across = (double) region.width() / scaled.width();
    double down = (double) region.height() / scaled.height();
    return input.type() == InputType.JPEG
        && TurboJpeg.isInstalled()
        && input.size().pixels() / shrink / shrink <= MAX_PIXELS
        && Math.min(across, down) >= 1
        && Math.max(across, down) <= shrink * RgbPixels.MAX_REDUCTION;
  }

  /** The file, the planes and a step of their resizing, and the result as planes and as RGB. */
  public static long memory(ImageFile input, int shrink, Size scaled) {
    return input.file().toFile().length()
        + input.decodeMemory()
        + (input.rawShrink() > 0 ? 8 : 4) * input.size().pixels() / shrink / shrink
        + 6 * scaled.pixels();
  }

  /**
   * @param everyScan whether to decode also the scans that do not show at this scale, which proves
   *     the file whole
   */
  public static Optional<DecodedJpeg> decode(
      VipsScope scope, ImageFile input, int shrink, boolean everyScan) {
    MemorySegment file = scope.map(input.file());
    TurboJpeg turbo = new TurboJpeg(scope.arena());
    scope.onClose(turbo::close);
    if (input.rawShrink() > 0) {
      RawJpeg raw = RawJpeg.read(file);
      Optional<IccProfile> profile =
          Optional.of(raw.profile()).filter(bytes -> bytes.length > 0).map(IccProfile::new);
      return Optional.of(
          new DecodedJpeg(
              scope, turbo, input.size(), raw.orientation(), shrink, raw.planes(), profile));
    }
    Optional<YCbCrPlanes> planes =
        turbo.decode(file, input.orientation().apply(input.size()), shrink, everyScan);
    scope.check();
    if (planes.isEmpty()) {
      return Optional.empty();
    }
    Optional<IccProfile> profile =
        mayHaveProfile(file)
            ? IccProfile.of(VipsLoader.JPEG.open(scope, input.file()).out())
            : Optional.empty();
    return Optional.of(
        new DecodedJpeg(
            scope, turbo, input.size(), input.orientation(), shrink, planes.get(), profile));
  }

  /** As if it had been decoded at this fraction, which is no larger than its own. */
  public DecodedJpeg reducedTo(int smaller) {
    return smaller == shrink
        ? this
        : new DecodedJpeg(
                scope, turbo, size, orientation, 2 * shrink, planes.halved(scope.arena()), profile)
            .reducedTo(smaller);
  }

  /** As a raw copy. */
  public void save(Path file) throws IOException {
    new RawJpeg(planes, orientation, profile.map(IccProfile::bytes).orElse(new byte[0]))
        .write(file);
  }

  /** A region of the upright picture, resized, turned and in sRGB. */
  public YCbCrPlanes planes(Region region, Size scaled, Turn turn, ChromaSampling chroma) {
    YCbCrPlanes resized = resize(window(region), scaled, turn, chroma);
    return profile.isEmpty()
        ? resized
        : turbo.fromRgb(profile.get().toSrgb(image(resized)).samples(), resized.size(), chroma);
  }

  /** As {@link #planes}, for libvips to go on with. */
  public VipsImage image(Region region, Size scaled, Turn turn, double softness) {
    VipsImage image =
        image(resize(window(region).softened(softness), scaled, turn, ChromaSampling.FULL));
    return profile.map(embedded -> embedded.toSrgb(image)).orElse(image);
  }

  /** Upright sRGB planes at another size. */
  public VipsImage image(YCbCrPlanes picture, Size scaled) {
    return image(picture.resized(scaled, ChromaSampling.FULL, scope.arena()));
  }

  public VipsImage image(YCbCrPlanes picture) {
    return VipsImage.srgb(scope, turbo.toRgb(picture), picture.size(), 3);
  }

  public byte[] encode(YCbCrPlanes picture, int quality) {
    scope.check();
    return turbo.encode(picture, quality);
  }

  private ResizeWindow window(Region upright) {
    return ResizeWindow.of(orientation.inverse().apply(upright, size), shrink);
  }

  private YCbCrPlanes resize(ResizeWindow window, Size scaled, Turn turn, ChromaSampling chroma) {
    return planes.resized(
        window, orientation.inverse().apply(scaled), orientation.then(turn), chroma, scope.arena());
  }

  /** False only if the markers lead to the picture without an APP2, where profiles are kept. */
  private static boolean mayHaveProfile(MemorySegment file) {
    long at = 2;
    while (at + 4 <= file.byteSize() && byteAt(file, at) == 0xff) {
      int marker = byteAt(file, at + 1);
      if (marker == APP2 || marker == START_OF_SCAN || marker == 0xff) {
        return marker != START_OF_SCAN;
      }
      at += 2 + (byteAt(file, at + 2) << 8 | byteAt(file, at + 3));
    }
    return true;
  }

  private static int byteAt(MemorySegment file, long at) {
    return file.get(ValueLayout.JAVA_BYTE, at) & 0xff;
  }
}
