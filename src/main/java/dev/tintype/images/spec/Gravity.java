package dev.tintype.images.spec;

import dev.tintype.base.params.Parameters;
import java.util.Locale;
import java.util.Optional;

/**
 * The point that a crop keeps as near its centre as it can, from 0 to 1 across and down.
 *
 * @param smart whether the picture's content chooses the point
 */
public record Gravity(double x, double y, boolean smart) {
  static final Gravity CENTER = new Gravity(0.5, 0.5, false);
  static final String EXPECTED =
      "center, north, northeast, east, southeast, south, southwest, west, northwest, smart,"
          + " or a point x,y from 0 to 1";

  static Optional<Gravity> parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "center", "centre" -> Optional.of(CENTER);
      case "smart" -> Optional.of(new Gravity(0.5, 0.5, true));
      case "north" -> at(0.5, 0);
      case "northeast" -> at(1, 0);
      case "east" -> at(1, 0.5);
      case "southeast" -> at(1, 1);
      case "south" -> at(0.5, 1);
      case "southwest" -> at(0, 1);
      case "west" -> at(0, 0.5);
      case "northwest" -> at(0, 0);
      default -> parsePoint(text.split(",", -1));
    };
  }

  private static Optional<Gravity> parsePoint(String[] parts) {
    return parts.length != 2
        ? Optional.empty()
        : Parameters.parseDecimal(parts[0])
            .flatMap(x -> Parameters.parseDecimal(parts[1]).flatMap(y -> at(x, y)));
  }

  private static Optional<Gravity> at(double x, double y) {
    return x < 0 || x > 1 || y < 0 || y > 1
        ? Optional.empty()
        : Optional.of(new Gravity(x, y, false));
  }
}
