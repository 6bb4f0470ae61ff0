package dev.tintype.images.copies;

import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.util.function.Function;

/** Lends an original as a local file, from wherever it is. */
public interface OriginalFile {
  <T> Future<T> lend(Caller caller, Function<Path, Future<T>> use);
}
