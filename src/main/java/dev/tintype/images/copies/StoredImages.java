package dev.tintype.images.copies;

import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.function.Function;

/** Stored images as sources of pixels. */
public final class StoredImages {

  private final ImageIndex<Original> index;
  private final BlobStore blobs;
  private final CopiedImages copied;

  public StoredImages(ImageIndex<Original> index, BlobStore blobs, CopiedImages copied) {
    this.index = index;
    this.blobs = blobs;
    this.copied = copied;
  }

  public ImageLocation at(String id) {
    return _ ->
        find(id)
            .map(
                pixels ->
                    new ImageLocation.Found(
                        pixels, index.isCutOff() ? CachePolicy.BRIEF : CachePolicy.LASTING));
  }

  public Future<PixelInput> find(String id) {
    long asked = System.nanoTime();
    return index
        .find(id)
        .map(
            original ->
                copied.of(
                    original, asked, blob(original.sha256()), () -> CopiedImages.Timing.WHEN_IDLE));
  }

  private OriginalFile blob(String hash) {
    return new OriginalFile() {
      @Override
      public <T> Future<T> lend(Caller caller, Function<Path, Future<T>> use) {
        return blobs.withFile(hash, use);
      }
    };
  }
}
