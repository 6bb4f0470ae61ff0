package dev.tintype.images.ingest;

import dev.tintype.images.catalog.Upload;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that stays where it is while it is rendered: a request's body, or a command's input. */
public final class LocalFile implements PixelInput {
  private final String kind;
  private final Upload file;
  private final ImageOpener opener;
  private final WorkerPool workers;
  private volatile @Nullable ImageFile header;

  public LocalFile(String kind, Upload file, ImageOpener opener, WorkerPool workers) {
    this.kind = kind;
    this.file = file;
    this.opener = opener;
    this.workers = workers;
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public boolean isKept() {
    return false;
  }

  @Override
  public Future<Original> describe(Caller caller) {
    return workers.run("probe", caller, _ -> new Original(file.sha256(), ImageInfo.of(open())));
  }

  @Override
  public <T> Future<T> read(
      Optional<PixelNeed> need, Caller caller, Function<Supplier<ImageFile>, Future<T>> use) {
    return use.apply(this::open);
  }

  private ImageFile open() {
    ImageFile known = header;
    if (known == null) {
      known = opener.open(file.file(), file.sourceType());
      header = known;
    }
    return known;
  }
}
