package dev.tintype.imaging.vips.decode;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.imageio.RareVariants;
import dev.tintype.imaging.vips.binding.Vips;
import dev.tintype.imaging.vips.binding.VipsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words libvips' failures to read a file for the caller. */
public final class VipsProblems {
  /** What libheif and libtiff say about a sound file whose codec they were built without. */
  private static final Pattern MISSING_CODEC =
      Pattern.compile(
          "Unsupported codec|No decoding plugin|has not been built in|support is not configured|decoding is not implemented");

  /** What libheif says about a sound file that uses a part of the format that it lacks. */
  private static final Pattern MISSING_FEATURE =
      Pattern.compile("Unsupported feature: (Unsupported [a-z ]*[a-z])?");

  private VipsProblems() {}

  /** Runs a step that reads the file, and so fails by the file's fault. */
  public static <T> T decoding(Path file, InputType type, Supplier<T> step) {
    try {
      T result = step.get();
      if (type == InputType.AVIF || type == InputType.HEIC) {
        // Their loader leaves error text even when it succeeds, which would crowd out real errors.
        Vips.takeErrors();
      }
      return result;
    } catch (VipsException failure) {
      // A file that has gone is not a damaged one.
      sizeOf(file);
      Optional<Problem> rare = RareVariants.explain(file, type);
      if (rare.isPresent()) {
        throw rare.get();
      }
      if (MISSING_CODEC.matcher(String.valueOf(failure.getMessage())).find()) {
        throw missingCodec(type, failure);
      }
      Matcher feature = MISSING_FEATURE.matcher(String.valueOf(failure.getMessage()));
      if ((type == InputType.AVIF || type == InputType.HEIC) && feature.find()) {
        String which = feature.group(1) == null ? "" : " (" + feature.group(1) + ")";
        throw new Problem(
            ErrorCode.UNSUPPORTED_TYPE,
            "The file is "
                + type.mimeType()
                + ", with a feature that this server's libheif lacks"
                + which
                + ".",
            failure);
      }
      throw new Problem(
          ErrorCode.CORRUPT_IMAGE, "The " + type + " file is damaged or incomplete.", failure);
    }
  }

  public static long sizeOf(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Problem missingCodec(InputType type, @Nullable Throwable cause) {
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "The file is " + type.mimeType() + ", and this server's libvips lacks the codec for it.",
        cause);
  }
}
