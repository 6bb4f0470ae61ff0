package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import java.util.List;
import java.util.stream.IntStream;

/** The colors that a configuration leaves open. */
public record Theme(Rgba strong, Rgba text, Rgba grid, Rgba baseline) {
  /** Okabe and Ito's colors, which stay apart under color blindness, and three of Paul Tol's. */
  public static final List<Rgba> PALETTE =
      IntStream.of(
              0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442, 0x332288,
              0x999933, 0x882255, 0x8a8f98)
          .mapToObj(rgb -> new Rgba(0xff000000 | rgb))
          .toList();

  private static final Theme LIGHT =
      new Theme(
          new Rgba(0xff111827), new Rgba(0xff4b5563), new Rgba(0x1a000000), new Rgba(0x59000000));
  private static final Theme DARK =
      new Theme(Rgba.WHITE, new Rgba(0xffd1d5db), new Rgba(0x26ffffff), new Rgba(0x73ffffff));

  public static Rgba palette(int series) {
    return PALETTE.get(series % PALETTE.size());
  }

  /** A transparent ground is taken for a white page. */
  public static Theme on(Rgba ground) {
    Rgba seen = ground.onWhite();
    return 0.299 * seen.red() + 0.587 * seen.green() + 0.114 * seen.blue() < 135 ? DARK : LIGHT;
  }
}
