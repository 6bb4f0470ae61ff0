package dev.tintype.generate.barcode;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.EncoderAllowance;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A ZIP of symbols of one size, in order. The same symbols give the same bytes. */
final class Archive {
  private static final long MAX_PIXELS = 256_000_000;
  private static final int MAX_BYTES = 16 << 20;
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Archive() {}

  static Rendered of(
      int count, IntFunction<SymbolLayout> pictures, GeneratorOutput output, Allowance allowance) {
    SymbolLayout first = pictures.apply(0);
    Size size = first.size();
    if (size.pixels() * count > MAX_PIXELS) {
      throw tooLarge(count, MAX_PIXELS / 1_000_000 + " million pixels");
    }
    // The buffer doubles as it grows, and is copied at the end.
    output.reserve(
        size,
        3 * Math.min(MAX_BYTES, count * (size.pixels() + 1024)),
        EncoderAllowance.expect(allowance, first.time(output), count));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int index = 0; index < count; index++) {
        allowance.check();
        ZipEntry entry =
            new ZipEntry(String.format(Locale.ROOT, "%03d.%s", index, output.extension()));
        entry.setTimeLocal(FIXED_TIME);
        zip.putNextEntry(entry);
        zip.write(pictures.apply(index).encode(output, allowance).bytes());
        zip.closeEntry();
        if (bytes.size() > MAX_BYTES) {
          throw tooLarge(count, (MAX_BYTES >> 20) + " MiB");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Rendered(bytes.toByteArray(), "application/zip");
  }

  private static Problem tooLarge(int count, String limit) {
    return new Problem(
        ErrorCode.IMAGE_TOO_LARGE,
        "A ZIP of these %s symbols would pass %s. Lower bar_width or bar_height, or ask for one segment at a time."
            .formatted(count, limit));
  }
}
