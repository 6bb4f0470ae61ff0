package dev.tintype.imaging.vips;

import dev.tintype.imaging.Plan;
import dev.tintype.imaging.Region;
import dev.tintype.imaging.Size;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.Turn;
import java.lang.foreign.MemorySegment;

/** Carries out a plan on the first {@code frames} frames of a source. */
record Rendering(Source source, Plan plan, int frames) {
  /** The loader's shrinking is coarse, so it leaves the last factor of two to the filter. */
  int shrink() {
    return Decoder.shrink(source, plan.region().size(), plan.scaled().scaled(2));
  }

  long memory() {
    return Memory.toDecode(source, shrink(), plan.scaled()) + Memory.toFilter(plan);
  }

  /** Decodes the source. An animation comes back as one tall image, with its timing. */
  Image run(Scope scope) {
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
    Image turned = Steps.turn(colour.finish(resized), source.orientation().then(plan.turn()));
    return Steps.pad(Steps.effects(turned, plan.effects()), plan.canvas(), plan.padding());
  }
}
