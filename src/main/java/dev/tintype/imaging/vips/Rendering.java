package dev.tintype.imaging.vips;

import dev.tintype.imaging.Encoding;
import dev.tintype.imaging.Format;
import dev.tintype.imaging.Overlay;
import dev.tintype.imaging.Plan;
import dev.tintype.imaging.Region;
import dev.tintype.imaging.Size;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;
import dev.tintype.imaging.Turn;
import dev.tintype.imaging.planar.Chroma;
import dev.tintype.imaging.planar.Planes;
import dev.tintype.imaging.planar.Rgb;
import dev.tintype.imaging.png.PlainPng;
import dev.tintype.imaging.png.PngWriter;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.function.Supplier;

/** Carries out a plan on the first {@code frames} frames of a source. */
record Rendering(Source source, Plan plan, Optional<Overlay> overlay, int frames) {
  /** The loader's shrinking is coarse, so it leaves the last half or so to the filter. */
  int shrink() {
    return Decoder.shrink(source, plan.region().size(), plan.scaled().scaled(1.5));
  }

  long memory() {
    long general = Memory.toDecode(source, shrink(), plan.scaled());
    long direct = isDirect() ? DirectJpeg.memory(source, shrink(), plan.scaled()) : 0;
    return Math.max(general, direct)
        + Memory.toFilter(plan)
        + overlay.map(Memory::toLay).orElse(0L);
  }

  private boolean isDirect() {
    return DirectJpeg.suits(source, shrink(), plan.region().size(), plan.scaled());
  }

  /** Decodes the source, and returns the step that encodes the result. */
  Supplier<byte[]> prepare(Scope scope, Encoding encoding) {
    Optional<DirectJpeg> direct = decodeDirectly(scope);
    if (direct.isPresent() && encoding.format() == Format.JPEG && isPlain()) {
      Chroma chroma = encoding.halvesColour() ? Chroma.HALF : Chroma.FULL;
      Planes planes = direct.get().planes(plan.region(), plan.scaled(), plan.turn(), chroma);
      return () -> direct.get().encode(planes, encoding.quality());
    }
    Optional<MemorySegment> rgb = reducePlainPng(scope);
    scope.check();
    if (rgb.isPresent() && encoding.format() == Format.PNG && isPlain()) {
      return () -> PngWriter.rgb(rgb.get(), plan.scaled());
    }
    Image image =
        rgb.map(
                pixels ->
                    finish(
                        Image.over(scope, pixels, plan.scaled(), 3, Image.UCHAR)
                            .labelled(Image.SRGB)))
            .orElseGet(() -> run(scope, direct));
    return () -> Encoder.encode(image, encoding);
  }

  private boolean isPlain() {
    return plan.effects().equals(Plan.Effects.NONE) && !plan.isPadded() && overlay.isEmpty();
  }

  /** The direct path for an opaque lossless copy. */
  private Optional<MemorySegment> reducePlainPng(Scope scope) {
    Size region = plan.region().size();
    boolean suits =
        source.type() == SourceType.PNG
            && source.orientation().equals(Turn.NONE)
            && plan.turn().equals(Turn.NONE)
            && source.size().pixels() <= Rgb.MAX_PIXELS
            && !source.hasAlpha()
            && Rgb.reduces(region, plan.scaled());
    return suits
        ? PlainPng.read(scope.map(source.file()), source.size(), plan.region(), scope.arena())
            .map(pixels -> Rgb.reduce(pixels, region, plan.scaled(), scope.arena()))
        : Optional.empty();
  }

  private Optional<DirectJpeg> decodeDirectly(Scope scope) {
    return isDirect() ? DirectJpeg.decode(scope, source, shrink()) : Optional.empty();
  }

  /** Decodes the source. An animation comes back as one tall image, with its timing. */
  Image run(Scope scope) {
    return run(scope, decodeDirectly(scope));
  }

  private Image run(Scope scope, Optional<DirectJpeg> direct) {
    if (direct.isPresent()) {
      return finish(direct.get().image(plan.region(), plan.scaled(), plan.turn()));
    }
    Decoder decoder = Decoder.open(scope, source, shrink(), frames);
    return frames == 1 ? draw(decoder.next(scope).image()) : animate(scope, decoder);
  }

  private Image animate(Scope scope, Decoder decoder) {
    long frameBytes = plan.canvas().pixels() * 4;
    MemorySegment samples = scope.arena().allocate(frameBytes * frames);
    int[] delays = new int[frames];
    for (int i = 0; i < frames; i++) {
      try (Scope step = scope.nested()) {
        Decoder.Frame frame = decoder.next(step);
        delays[i] = frame.delayMillis();
        samples.asSlice(i * frameBytes).copyFrom(Steps.withAlpha(draw(frame.image())).samples());
      }
    }
    Size size = new Size(plan.canvas().width(), Math.multiplyExact(plan.canvas().height(), frames));
    Image strip =
        Image.over(scope, samples, size, 4, Image.UCHAR)
            .then("copy")
            .integer("interpretation", Image.SRGB)
            .out();
    strip.header().set("page-height", plan.canvas().height());
    strip.header().set("delay", delays);
    strip.header().set("loop", decoder.plays());
    return strip;
  }

  /** Cuts and resizes the frame as it is stored, which streams, and turns only the small result. */
  private Image draw(Image frame) {
    Turn toStored = source.orientation().inverse();
    Region region =
        toStored
            .apply(plan.region(), source.size())
            .rescaled(toStored.apply(source.size()), frame.size());
    Colour colour = Colour.of(frame.crop(region));
    Image resized = Steps.resize(colour.pixels(), toStored.apply(plan.scaled())).computed();
    return finish(Steps.turn(colour.finish(resized), source.orientation().then(plan.turn())));
  }

  private Image finish(Image turned) {
    Image canvas = Steps.pad(Steps.effects(turned, plan.effects()), plan.canvas(), plan.padding());
    return overlay.map(over -> Steps.lay(over, canvas)).orElse(canvas);
  }
}
