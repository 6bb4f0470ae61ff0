package dev.tintype.generate.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.ImageRows;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.png.PalettePng;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what a generator drew into the file that was asked for. */
public final class GeneratorOutput implements Canonical {
  public static final String SVG_TYPE = "image/svg+xml";

  /** An SVG opened on its own is a document; this keeps it inert whatever it holds. */
  private static final Map<String, String> SVG_HEADERS =
      Map.of("Content-Security-Policy", "default-src 'none'");

  private static final Map<String, String> EMOJI_SVG_HEADERS =
      Map.of("Content-Security-Policy", "default-src 'none'; img-src data:");

  private final Engine engine;
  private final @Nullable Encoding encoding;

  /**
   * @param encoding null for SVG
   */
  GeneratorOutput(Engine engine, @Nullable Encoding encoding) {
    this.engine = engine;
    this.encoding = encoding;
  }

  boolean isSlowAtAnySize() {
    return encoding != null && encoding.isSlowAtAnySize();
  }

  public boolean isSvg() {
    return encoding == null;
  }

  /** Without its dot. */
  public String extension() {
    return encoding == null ? "svg" : encoding.format().keyword();
  }

  /**
   * States the time to encode an image of this size, and reserves memory. Call it before drawing.
   */
  public void reserve(Size size, Allowance allowance) {
    reserve(size, 0, allowance);
  }

  /** The same, for work that holds {@code held} more bytes of heap meanwhile. */
  public void reserve(Size size, long held, Allowance allowance) {
    reserve(size, held, false, allowance);
  }

  private void reserve(Size size, long held, boolean translucent, Allowance allowance) {
    Cost cost =
        engine.costToEncode(
            size, translucent, encoding == null ? Encoding.of(Format.PNG) : encoding);
    long heap = held + size.pixels() * 4;
    allowance.expect(cost.effort().time());
    allowance.reserveHeap(heap, heap + cost.memory());
  }

  public Rendered raster(BufferedImage image, Allowance allowance) {
    Encoding raster = requireNonNull(encoding, "SVG was asked for");
    if (ImageRows.hasCostlyAlpha(image, raster.format())) {
      reserve(new Size(image.getWidth(), image.getHeight()), 0, true, allowance);
    }
    Stage.ENCODE.begin(allowance);
    Optional<byte[]> flat =
        raster.format() == Format.PNG ? PalettePng.encode(image) : Optional.empty();
    return new Rendered(
        flat.orElseGet(() -> engine.encode(image, raster, allowance)), raster.format().mimeType());
  }

  public Rendered svg(String document) {
    return new Rendered(document.getBytes(UTF_8), SVG_TYPE, SVG_HEADERS);
  }

  /** A drawing in either kind of format. */
  public Rendered of(Drawing drawing, Allowance allowance) {
    if (isSvg()) {
      Map<String, String> headers = drawing.emoji().isEmpty() ? SVG_HEADERS : EMOJI_SVG_HEADERS;
      return new Rendered(Svg.of(drawing).getBytes(UTF_8), SVG_TYPE, headers);
    }
    reserve(drawing.size(), allowance);
    return raster(drawing.paint(allowance), allowance);
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("encoding", encoding);
  }
}
