package dev.tintype.library;

import dev.tintype.imaging.Allowance;
import dev.tintype.imaging.Copy;
import dev.tintype.imaging.Engine;
import dev.tintype.imaging.Source;
import dev.tintype.imaging.SourceType;
import dev.tintype.rendering.Renderer;
import dev.tintype.rendering.Subject;
import dev.tintype.storage.Disk;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

/** The one full decode of an original, which proves it whole and yields its reduced copies. */
final class Examiner {
  private final Engine engine;
  private final Renderer renderer;

  Examiner(Engine engine, Renderer renderer) {
    this.engine = engine;
    this.renderer = renderer;
  }

  /** Blocks. Creates {@code copiesFolder} if the image has copies. */
  Picture examine(Path file, SourceType type, Path copiesFolder, Allowance allowance) {
    Source source = renderer.open(file, type);
    List<Copy> copies = Pyramid.copies(Subject.of(source), copiesFolder);
    try {
      if (!copies.isEmpty()) {
        Files.createDirectories(copiesFolder);
      }
      BufferedImage preview = engine.reduce(source, copies, allowance);
      return new Picture(
          source.size(),
          source.frames(),
          source.hasAlpha(),
          DominantColor.of(preview).hex(),
          Base64.getEncoder().encodeToString(ThumbHash.of(preview)));
    } catch (IOException e) {
      throw Disk.explain(e);
    }
  }
}
