package dev.tintype.images.copies;

import dev.tintype.images.input.ImageOpener;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The one full decode of an original, which proves it whole and yields its reduced copies. */
public final class CopyMaker {
  /**
   * @param preview the first frame, within {@link Engine#PREVIEW_SIDE}
   */
  public record Decoded(ImageInfo info, BufferedImage preview) {}

  private final Engine engine;
  private final ImageOpener opener;

  public CopyMaker(Engine engine, ImageOpener opener) {
    this.engine = engine;
    this.opener = opener;
  }

  /** Blocks. Creates {@code folder} if the image has copies. */
  public Decoded decode(Path file, InputType type, Path folder, Allowance allowance) {
    ImageFile source = opener.page(opener.open(file, type), 1, allowance);
    ImageInfo info = ImageInfo.of(source);
    List<Copy> copies = CopyLadder.copies(info, folder);
    try {
      if (!copies.isEmpty()) {
        Files.createDirectories(folder);
      }
      return new Decoded(info, engine.reduce(source, copies, allowance));
    } catch (IOException e) {
      throw Disk.explain(e);
    }
  }
}
