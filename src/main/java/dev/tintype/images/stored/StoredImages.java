package dev.tintype.images.stored;

import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.copies.CopyChooser;
import dev.tintype.images.copies.KeptImage;
import dev.tintype.images.copies.OriginalFile;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.Original;
import dev.tintype.platform.storage.BlobStore;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.function.Function;

/** Finds stored images by their ids. */
public final class StoredImages {
  private final ImageIndex<Original> index;
  private final BlobStore blobs;
  private final CopyChooser copies;

  public StoredImages(ImageIndex<Original> index, BlobStore blobs, CopyChooser copies) {
    this.index = index;
    this.blobs = blobs;
    this.copies = copies;
  }

  public ImageLocation at(String id) {
    return _ -> {
      long asked = System.nanoTime();
      return index
          .find(id)
          .map(
              original ->
                  new ImageLocation.Found(
                      copies.pixels(new KeptImage(original, blob(original.sha256()), asked)),
                      index.isCutOff() ? CachePolicy.BRIEF : CachePolicy.LASTING));
    };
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
