package dev.tintype.imaging.text;

import static java.util.Objects.requireNonNull;

import dev.tintype.imaging.foreign.NativeCalls;
import java.awt.Font;
import java.awt.font.TextAttribute;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One font, read when it is first needed. */
final class FontFile {
  private static final Logger LOG = LoggerFactory.getLogger(FontFile.class);
  private static final Map<TextAttribute, Object> STYLE =
      Map.of(TextAttribute.SIZE, Typeface.EM, TextAttribute.KERNING, TextAttribute.KERNING_ON);

  private final Callable<Font> reader;
  private @Nullable Font font;
  private boolean tried;

  private FontFile(Callable<Font> reader) {
    this.reader = reader;
  }

  static FontFile bundled(String resource) {
    return new FontFile(
        () -> {
          try (InputStream in = requireNonNull(FontFile.class.getResourceAsStream(resource))) {
            // Java copies a stream to a temporary file, which a killed process leaves behind.
            Optional<Path> file = NativeCalls.memoryFile();
            if (file.isEmpty()) {
              return Font.createFont(Font.TRUETYPE_FONT, in);
            }
            Files.write(file.get(), in.readAllBytes());
            return Font.createFont(Font.TRUETYPE_FONT, file.get().toFile());
          }
        });
  }

  /** The font of a collection whose family ends so, or else the file's first. */
  static FontFile at(Path file, String familySuffix) {
    return new FontFile(
        () -> {
          Font[] fonts = Font.createFonts(file.toFile());
          return Arrays.stream(fonts)
              .filter(font -> font.getFamily(Locale.ROOT).endsWith(familySuffix))
              .findFirst()
              .orElse(fonts[0]);
        });
  }

  static FontFile of(Font font) {
    return new FontFile(() -> font);
  }

  /** Blocks. At size {@link Typeface#EM}; empty if it cannot be read. */
  synchronized Optional<Font> font() {
    if (!tried) {
      tried = true;
      try {
        font = reader.call().deriveFont(STYLE);
      } catch (Exception e) {
        LOG.error("Cannot read a font", e);
      }
    }
    return Optional.ofNullable(font);
  }
}
