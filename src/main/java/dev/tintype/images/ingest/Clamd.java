package dev.tintype.images.ingest;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asks clamd, on a connection for each file. Anything but its OK is a refusal. The sockets are the
 * JDK's, because Vert.x closes one when a write fails, and loses a reply that is yet to be read.
 */
final class Clamd implements MalwareScanner {
  private static final int CONNECT_TIMEOUT_MILLIS = 2000;
  private static final Pattern FOUND = Pattern.compile("stream: (.+) FOUND");

  private final Disk disk;
  private final SocketAddress address;
  private final Duration timeout;

  Clamd(Disk disk, SocketAddress address, Duration timeout) {
    this.disk = disk;
    this.address = address;
    this.timeout = timeout;
  }

  @Override
  public Future<Void> check(Path file) {
    return RequestTrace.current().call("scan", Map.of(), () -> scan(file));
  }

  private Future<Void> scan(Path file) {
    CompletableFuture<Instream.Reply> reply =
        new CompletableFuture<Instream.Reply>()
            .orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    Thread.ofVirtual().name("tintype-clamd").start(() -> ask(file, reply));
    return Async.onContext(reply)
        .compose(Clamd::judge, failure -> Future.failedFuture(unavailable(failure)));
  }

  private void ask(Path file, CompletableFuture<Instream.Reply> reply) {
    try (SocketChannel channel =
        address.isDomainSocket()
            ? SocketChannel.open(StandardProtocolFamily.UNIX)
            : SocketChannel.open()) {
      // However the exchange ends, deadline included, this frees the threads that wait on it.
      var _ = reply.whenComplete((_, _) -> close(channel));
      connect(channel, reply);
      new Instream(channel, disk, file, reply).run();
    } catch (IOException | RuntimeException e) {
      reply.completeExceptionally(e);
    }
  }

  private void connect(SocketChannel channel, CompletableFuture<?> reply) throws IOException {
    java.net.SocketAddress target;
    if (address.isDomainSocket()) {
      target = UnixDomainSocketAddress.of(address.path());
    } else {
      // Looked up for each file, since the scanner may have moved.
      target = new InetSocketAddress(InetAddress.getByName(address.host()), address.port());
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }
    CompletableFuture<Boolean> connected = new CompletableFuture<>();
    var _ =
        connected
            .orTimeout(CONNECT_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
            .exceptionally(
                late -> reply.completeExceptionally(new IOException("Cannot reach clamd", late)));
    connected.complete(channel.connect(target));
  }

  private static void close(SocketChannel channel) {
    try {
      channel.close();
    } catch (IOException _) {
      // The outcome is already decided.
    }
  }

  private static Future<Void> judge(Instream.Reply reply) {
    String text = reply.text();
    if (text.equals("stream: OK") && reply.afterWholeFile()) {
      return Future.succeededFuture();
    }
    if (text.startsWith("INSTREAM size limit exceeded")
        || text.startsWith("stream: Heuristics.Limits.Exceeded")) {
      throw new Problem(
          ErrorCode.FILE_TOO_LARGE,
          "The file is more than the malware scanner will scan, so it was not stored.");
    }
    Matcher found = FOUND.matcher(text);
    if (found.matches()) {
      throw new Problem(
          ErrorCode.MALWARE_FOUND,
          "The malware scanner found " + Problem.quote(found.group(1)) + " in the file.");
    }
    throw unavailable(new IOException("clamd answered " + Problem.quote(text)));
  }

  private static Problem unavailable(Throwable cause) {
    return new Problem(
        ErrorCode.DEPENDENCY_UNAVAILABLE,
        "The malware scanner gave no verdict, so the file was not stored.",
        cause);
  }
}
