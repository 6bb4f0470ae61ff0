package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.disk.SpoolFile;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import java.io.EOFException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Moves a response's body into a sink, with backpressure, and unpacks it if it is compressed. */
record HttpBodies(Vertx vertx, Disk disk, Scratch scratch, FetchLimits limits) {
  private static final int CHUNK = 128 * 1024;

  /** The response has been paused. */
  Future<Void> transfer(HttpClientResponse response, ChunkSink sink) {
    String declared = Objects.toString(response.getHeader(HttpHeaders.CONTENT_LENGTH), "");
    if (declared.matches("\\d{1,18}")) {
      limits.checkSize(Long.parseLong(declared));
    }
    String coding =
        Objects.toString(response.getHeader(HttpHeaders.CONTENT_ENCODING), "")
            .strip()
            .toLowerCase(Locale.ROOT);
    return switch (coding) {
      case "gzip", "x-gzip", "deflate" ->
          scratch.with(file -> spoolAndUnpack(response, file, coding.endsWith("gzip"), sink));
      case "br", "zstd", "compress" ->
          throw new Problem(
              ErrorCode.SOURCE_FAILED,
              "The source sent the file in " + coding + " coding, which was not asked for.");
      // Buckets repeat whatever an uploader wrote there, which is often a character set.
      default -> stream(response, sink);
    };
  }

  private Future<Void> stream(HttpClientResponse response, ChunkSink sink) {
    return new BodyStream(vertx, response, sink, limits).run();
  }

  /**
   * By way of a file, since a few bytes can unpack to any length, which no event loop should do.
   */
  private Future<Void> spoolAndUnpack(
      HttpClientResponse response, Path file, boolean gzip, ChunkSink sink) {
    SpoolFile packed = new SpoolFile(disk, file, CHUNK);
    return stream(response, packed)
        .compose(_ -> packed.finish())
        .compose(_ -> disk.call(() -> Files.newInputStream(file)))
        .compose(
            raw ->
                disk.call(
                        () ->
                            unpacking(
                                () ->
                                    gzip ? new GZIPInputStream(raw) : new InflaterInputStream(raw)))
                    .compose(plain -> copy(plain, sink).eventually(() -> disk.run(plain::close)))
                    .eventually(() -> disk.run(raw::close)));
  }

  private Future<Void> copy(InputStream plain, ChunkSink sink) {
    AtomicLong unpacked = new AtomicLong();
    return Async.repeat(
        () ->
            disk.call(() -> unpacking(() -> plain.readNBytes(CHUNK)))
                .compose(
                    bytes -> {
                      limits.checkSize(unpacked.addAndGet(bytes.length));
                      return bytes.length == 0
                          ? Future.succeededFuture(false)
                          : sink.write(Buffer.buffer(bytes)).map(true);
                    }));
  }

  private static <T> T unpacking(Callable<T> step) throws Exception {
    try {
      return step.call();
    } catch (ZipException | EOFException e) {
      throw new Problem(ErrorCode.SOURCE_FAILED, "The source's compressed answer is broken.", e);
    }
  }
}
