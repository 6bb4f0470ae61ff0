package dev.tintype.images.stored;

import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.catalog.IndexedImage;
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
import java.util.Set;
import java.util.function.Function;

/**
 * Finds stored images by their ids. Every rendering gets its images here, before any cache is
 * asked, so this is the one place that decides who may see one.
 */
public final class StoredImages {
  private final ImageIndex<IndexedImage> index;
  private final BlobStore blobs;
  private final CopyChooser copies;
  private final Set<String> operatorsMarks;

  /**
   * @param operatorsMarks the ids of presets' watermarks, which are for every space unless private
   */
  public StoredImages(
      ImageIndex<IndexedImage> index,
      BlobStore blobs,
      CopyChooser copies,
      Set<String> operatorsMarks) {
    this.index = index;
    this.blobs = blobs;
    this.copies = copies;
    this.operatorsMarks = operatorsMarks;
  }

  /** One that the viewer may not see is not found. */
  public ImageLocation at(String id) {
    return viewer -> {
      long asked = System.nanoTime();
      return index
          .find(id)
          .map(
              image -> {
                boolean isForAll = !image.isPrivate() && operatorsMarks.contains(id);
                if (!isForAll && !viewer.sightIn(image.space()).shows(image.isPrivate())) {
                  throw ImageTable.missing();
                }
                Original original = image.content().get();
                CachePolicy caching = index.isCutOff() ? CachePolicy.BRIEF : CachePolicy.LASTING;
                return new ImageLocation.Found(
                    copies.pixels(new KeptImage(original, blob(original.sha256()), asked)),
                    image.isPrivate() ? caching.and(CachePolicy.PRIVATE) : caching);
              });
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
