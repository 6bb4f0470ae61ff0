package dev.tintype.images.copies;

import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.DerivedObjects;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Has the engine write copies into a folder. Its methods block. */
public final class CopyMaker {
  /**
   * @param preview the first frame, within {@link Engine#PREVIEW_SIDE}
   */
  public record Decoded(ImageInfo info, BufferedImage preview) {}

  private final Engine engine;
  private final ImageOpener opener;
  private final CopyPlanner planner;
  private final boolean hasSharedStore;

  public CopyMaker(Engine engine, ImageOpener opener, CopyPlanner planner, boolean hasSharedStore) {
    this.engine = engine;
    this.opener = opener;
    this.planner = planner;
    this.hasSharedStore = hasSharedStore;
  }

  /** An upload's one decode, which proves it whole. */
  public Decoded ofUpload(Path upload, InputType type, Path folder, Allowance allowance) {
    ImageFile file = opener.page(opener.open(upload, type), 1, allowance);
    ImageInfo info = ImageInfo.of(file);
    CopyPlanner.Wanted wanted =
        planner.plan(file, new CopyLadder(info, folder), Optional.empty(), hasSharedStore);
    try {
      Files.createDirectories(folder);
      Optional<BufferedImage> preview =
          wanted.raw().isEmpty()
              ? Optional.empty()
              : engine.reduceRaw(file, wanted.raw(), allowance);
      return new Decoded(
          info,
          preview.isPresent() ? preview.get() : engine.reduce(file, wanted.encoded(), allowance));
    } catch (IOException e) {
      throw Disk.explain(e);
    }
  }

  /** Decodes an original for a rendering that no copy serves. */
  void ofOriginal(Path original, ImageInfo info, PixelNeed need, Path folder, Allowance allowance) {
    ImageFile file = opener.page(opener.open(original, info.type()), 1, allowance);
    // Another replica can get a small original almost as cheaply as its copy.
    boolean shares = hasSharedStore && original.toFile().length() > DerivedObjects.MAX_BYTES;
    write(
        file,
        planner.plan(file, new CopyLadder(info, folder), Optional.of(need), shares),
        folder,
        allowance);
  }

  /** Makes one rung from a larger copy. */
  void ofCopy(ImageFile parent, ImageInfo info, Copy rung, Path folder, Allowance allowance) {
    Copy encoded = new Copy(folder.resolve(rung.name()), rung.type(), rung.size());
    List<Copy> raw =
        new CopyLadder(info, folder)
            .raw(encoded)
            .map(samples -> hasSharedStore ? List.of(samples, encoded) : List.of(samples))
            .orElse(List.of());
    write(parent, new CopyPlanner.Wanted(raw, List.of(encoded)), folder, allowance);
  }

  private void write(ImageFile file, CopyPlanner.Wanted wanted, Path folder, Allowance allowance) {
    try {
      Files.createDirectories(folder);
      if (wanted.raw().isEmpty() || !engine.copyRaw(file, wanted.raw(), allowance)) {
        engine.reduce(file, wanted.encoded(), allowance);
      }
    } catch (IOException e) {
      throw Disk.explain(e);
    }
  }
}
