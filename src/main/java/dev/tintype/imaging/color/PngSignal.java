package dev.tintype.imaging.color;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a PNG file's cICP chunk, which overrides its iCCP, sRGB and gAMA. */
public final class PngSignal {
  /** The chunks that {@link #of} looks at. None is longer than {@link #LONGEST_CHUNK}. */
  public static final Set<String> CHUNKS = Set.of("cICP", "cLLI", "mDCV");

  public static final int LONGEST_CHUNK = 24;

  private static final int UNITS_IN_A_NIT = 10_000;

  private PngSignal() {}

  /** Takes chunks' bodies by name. Empty if there is no cICP, or one that cannot be followed. */
  public static Optional<ColorSignal> of(Map<String, ByteBuffer> chunks) {
    ByteBuffer codes = chunks.get("cICP");
    if (codes == null || codes.limit() != 4 || codes.get(2) != 0) {
      return Optional.empty();
    }
    int content = nits(chunks.get("cLLI"), 0);
    int peak = content > 0 ? content : nits(chunks.get("mDCV"), 16);
    return Optional.of(new ColorSignal(codes.get(0), codes.get(1), codes.get(3) != 0, peak))
        .filter(ColorSignal::isKnown);
  }

  private static int nits(@Nullable ByteBuffer chunk, int at) {
    return chunk == null || chunk.limit() < at + 4
        ? 0
        : Integer.divideUnsigned(chunk.getInt(at), UNITS_IN_A_NIT);
  }
}
