package dev.tintype.platform.fetch;

import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;

/** Gets one file from where it lives. */
@FunctionalInterface
public interface Fetcher {
  /**
   * Streams the file, as fast as the sink takes it, unless it is still the known version. Fails in
   * bounded time: with the sink's failure, {@code not_found}, {@code file_too_large}, {@code
   * overloaded} or one of the {@code source_} codes; with {@code Abandoned} soon after the caller
   * has gone.
   */
  Future<Fetched> fetch(FileVersion known, ChunkSink sink, Caller caller);
}
