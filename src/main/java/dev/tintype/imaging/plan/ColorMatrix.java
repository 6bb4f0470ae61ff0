package dev.tintype.imaging.plan;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Luminance;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * A change of tone or color: each of red, green and blue becomes a weighted sum of the three, plus
 * an offset. It works on sRGB levels from 0 to 255, clips once at the end, and leaves alpha alone.
 *
 * @param terms three rows of three weights and an offset
 */
public record ColorMatrix(List<Double> terms) implements Canonical {
  public static final ColorMatrix NONE = linear(1, 0);

  private static final double MIDDLE = 128;

  public static ColorMatrix linear(double gain, double offset) {
    return of((row, column) -> column == 3 ? offset : column.equals(row) ? gain : 0);
  }

  /** Gains and offsets for red, green and blue. */
  public static ColorMatrix perChannel(double[] gains, double[] offsets) {
    return of((row, column) -> column == 3 ? offsets[row] : column.equals(row) ? gains[row] : 0);
  }

  public static ColorMatrix contrast(double factor) {
    return linear(factor, MIDDLE * (1 - factor));
  }

  public static ColorMatrix saturation(double factor) {
    return of(
        (row, column) ->
            column == 3
                ? 0
                : (1 - factor) * Luminance.WEIGHTS.get(column) + (column.equals(row) ? factor : 0));
  }

  public ColorMatrix then(ColorMatrix next) {
    return of(
        (row, column) ->
            IntStream.range(0, 3).mapToDouble(i -> next.at(row, i) * at(i, column)).sum()
                + (column == 3 ? next.at(row, 3) : 0));
  }

  /** Column 3 is the offset. */
  public double at(int row, int column) {
    return terms.get(4 * row + column);
  }

  private static ColorMatrix of(ToDoubleBiFunction<Integer, Integer> term) {
    // Adding zero turns a negative zero into the usual one, which it does not equal.
    return new ColorMatrix(
        IntStream.range(0, 12).mapToObj(i -> term.applyAsDouble(i / 4, i % 4) + 0.0).toList());
  }

  @Override
  public void addTo(CanonicalForm form) {
    terms.forEach(term -> form.add("term", term));
  }
}
