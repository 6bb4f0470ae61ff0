package dev.tintype.api.upload;

import static java.util.Objects.requireNonNull;

import dev.tintype.api.http.RequestBody;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.ingest.UploadSettings;
import dev.tintype.images.ingest.UploadSpool;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spools each file of a multipart body. A refused file is noted, and those after it still count.
 */
final class FormReceiver {
  private static final Set<String> FIELDS =
      Set.of("title", "description", "owner", "tags", "visibility");
  private static final int MAX_FIELD_BYTES = 4 * Labels.MAX_DESCRIPTION;

  /** For everything that is not a file's content: other fields, headers, preamble and epilogue. */
  private static final int MAX_OTHER_BYTES = 4 << 20;

  /**
   * How much more of a refused file is read once another has been accepted. An early answer would
   * then be a 207, and curl waits for ever if one comes over HTTP/2 while it is still sending.
   */
  private static final long EXTRA_PATIENCE = 128L << 20;

  /** A file part; the future is complete. */
  record File(@Nullable String filename, Future<Upload> upload) {}

  private interface Part extends ChunkSink {
    Future<Void> end();
  }

  private final UploadSpools.Batch batch;
  private final UploadSettings settings;
  private final MultipartParser parser;
  private final List<File> files = new ArrayList<>();
  private final Map<String, String> fields = new HashMap<>();
  private @Nullable Part part;
  private long otherBytes;
  private boolean anyAccepted;
  private boolean cutShort;

  FormReceiver(UploadSpools.Batch batch, UploadSettings settings, String boundary) {
    this.batch = batch;
    this.settings = settings;
    this.parser = new MultipartParser(boundary);
  }

  Future<List<File>> receive(RequestBody body) {
    return body.stream(this::feed)
        .map(
            _ -> {
              parser.finish();
              return files;
            })
        .recover(
            failure -> cutShort ? Future.succeededFuture(files) : Future.failedFuture(failure));
  }

  Optional<String> field(String name) {
    return Optional.ofNullable(fields.get(name)).filter(value -> !value.isEmpty());
  }

  private Future<Void> feed(Buffer chunk) {
    if (otherBytes > MAX_OTHER_BYTES) {
      throw new Problem(
          ErrorCode.FILE_TOO_LARGE,
          "Apart from its files, a form may have at most " + MAX_OTHER_BYTES + " bytes.");
    }
    otherBytes += chunk.length();
    return Async.each(parser.feed(chunk.getBytes()), this::handle);
  }

  private Future<Void> handle(MultipartParser.Event event) {
    return switch (event) {
      case MultipartParser.PartStart(PartHeaders headers) -> {
        part = headers.isFile() ? new FilePart(headers.filename()) : new FieldPart(headers.name());
        yield Future.succeededFuture();
      }
      case MultipartParser.PartData(byte[] bytes) ->
          requireNonNull(part).write(Buffer.buffer(bytes));
      case MultipartParser.PartEnd() -> requireNonNull(part).end();
    };
  }

  private final class FieldPart implements Part {
    private final String name;
    private final Buffer value = Buffer.buffer(0);

    FieldPart(String name) {
      this.name = name.toLowerCase(Locale.ROOT);
    }

    @Override
    public Future<Void> write(Buffer chunk) {
      if (FIELDS.contains(name) && value.appendBuffer(chunk).length() > MAX_FIELD_BYTES) {
        throw Problem.invalid(name, name + " is longer than " + MAX_FIELD_BYTES + " bytes.");
      }
      return Future.succeededFuture();
    }

    @Override
    public Future<Void> end() {
      if (FIELDS.contains(name)) {
        fields.put(name, PartHeaders.text(value.getBytes()));
      }
      return Future.succeededFuture();
    }
  }

  private final class FilePart implements Part {
    private final @Nullable String filename;
    private final UploadSpool spool = batch.open();
    private @Nullable Throwable refusal;
    private long size;

    FilePart(@Nullable String filename) {
      this.filename = filename;
    }

    @Override
    public Future<Void> write(Buffer chunk) {
      checkCount();
      size += chunk.length();
      otherBytes -= chunk.length();
      if (refusal == null) {
        return spool.write(chunk).recover(this::refuse);
      }
      // Reading on to reach later files is worth only so much.
      if (size > 2 * settings.maxSize() + MAX_OTHER_BYTES + (anyAccepted ? EXTRA_PATIENCE : 0)) {
        Problem cause = Problem.from(refusal);
        Problem last =
            new Problem(cause.code(), cause.detail() + " The rest of the request was not read.");
        files.add(new File(filename, Future.failedFuture(last)));
        cutShort = true;
        return Future.failedFuture(last);
      }
      return Future.succeededFuture();
    }

    @Override
    public Future<Void> end() {
      if (size == 0 && (filename == null || filename.isEmpty())) {
        return batch.discard(spool);
      }
      checkCount();
      Future<Upload> upload = refusal == null ? spool.finish() : Future.failedFuture(refusal);
      files.add(new File(filename, upload));
      return upload.onSuccess(_ -> anyAccepted = true).transform(_ -> Future.succeededFuture());
    }

    private void checkCount() {
      if (files.size() >= settings.maxFiles()) {
        throw new Problem(
            ErrorCode.TOO_MANY_FILES,
            "A request may have at most " + settings.maxFiles() + " files. None was stored.");
      }
    }

    private Future<Void> refuse(Throwable failure) {
      refusal = failure;
      return batch.discard(spool);
    }
  }
}
