package dev.tintype.images.facts;

import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Allowance;
import java.util.Optional;

/** Learns one fact from an image's content. A new kind of fact is one implementation of this. */
public interface Analyser<T> {
  /**
   * @param version raise it with any change to what is found, or to the fields of {@code type}
   * @param work a fixed word that the analysis goes by in the metrics
   * @param type a record or a string, which is stored as JSON
   */
  record Kind<T>(String name, int version, String work, Class<T> type) {}

  Kind<T> kind();

  /** All beside the content that decides the fact, such as a page's number. */
  default String variant() {
    return "";
  }

  /** Lets a reduced copy stand in. Empty if only the original will do. */
  default Optional<PixelNeed> need() {
    return Optional.empty();
  }

  /** Runs on a worker. */
  T analyse(ImageFile opened, Allowance allowance);
}
