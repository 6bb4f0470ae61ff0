package dev.tintype.imaging.vector;

import dev.tintype.Fuzzing;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.Frames;
import dev.tintype.imaging.input.ImageFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Fuzzes the checks that measure an SVG file and call it plain. A plain file is drawn where nothing
 * can stop it, so tiny ones are drawn here too.
 */
public final class SvgFuzzer {
  private static final int TINY_SIDE = 64;

  private SvgFuzzer() {}

  public static Fuzzing.Start start() {
    String open = "<svg xmlns='http://www.w3.org/2000/svg' ";
    return new Fuzzing.Start(
        Stream.of(
                open
                    + "width='16' height='9px'><rect width='8' height='4' rx='1' fill='red'/></svg>",
                open
                    + "viewBox='0 0 20,10' width='1cm'><g opacity='.5' transform='rotate(9)'><path d='M1 1C2 9 5 0 9 9A3 2 0 1 0 4 4z' stroke='tan' stroke-width='2'/></g></svg>",
                open
                    + "viewBox='0 0 9 9'><defs><linearGradient id='a'><stop offset='1' stop-color='red'/></linearGradient><clipPath id='c'><rect width='5' height='5'/></clipPath></defs><circle r='7' fill='url(#a)' clip-path='url(#c)'/></svg>",
                open
                    + "width='9' height='9'><style>.a{stroke:blue}</style><polygon class='a' points='0,0 9,3 4,8'/></svg>",
                "<?xml version='1.0' encoding='UTF-8'?><!DOCTYPE svg [<!ENTITY e '12'>]>"
                    + open
                    + "width='&e;' height='1e1'><line id='l' x2='9' stroke-dasharray='1'/><use href='#l'/></svg>")
            .map(Fuzzing::bytes)
            .toList(),
        Fuzzing.words(
            """
            <g> </g> <![CDATA[ ]]> <!-- --> <?x?> &e; &#102; /**/ radialGradient ellipse polyline href
            style stroke-width stroke-dasharray filter var( @import UTF-16 1e9 1e38 1e-38 1e999 1e-320 %
            """));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path file = Files.createTempFile("fuzz", null);
    try {
      Files.write(file, input);
      Fuzzing.mayRefuse(() -> check(Vectors.measure(file, InputType.SVG, 1)));
    } finally {
      Files.delete(file);
    }
  }

  private static void check(ImageFile source) {
    Size size = source.size();
    Fuzzing.require(
        Math.min(size.width(), size.height()) >= 1 && size.longSide() <= 1_000_000,
        "a size out of bounds",
        size);
    if (source.view().load().isPresent() && size.longSide() <= TINY_SIDE) {
      try (Frames frames = Vectors.open(source)) {
        Fuzzing.require(
            TestImages.size(frames.next().image()).equals(size), "not the measured size", size);
      }
    }
  }
}
