package dev.tintype.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.TestPostgres;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that hangs up after an answer, while a slow disk holds the download back. */
class ClosingServerTest {
  private final Vertx vertx = TestPostgres.VERTX;

  @ParameterizedTest
  @ValueSource(strings = {"length", "chunked", "unframed", "gzip"})
  void wholeAnswer_arrivesWhole(String framing) throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 12; round++) {
      byte[] file = new byte[1 + random.nextInt(1_500_000)];
      random.nextBytes(file);

      assertThat(download(answer(framing, file))).as("%s bytes", file.length).isEqualTo(file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"length", "chunked", "gzip"})
  void answerCutShort_fails(String framing) throws IOException {
    for (int size : List.of(100, 700_000)) {
      byte[] file = new byte[size];
      new Random(2).nextBytes(file);
      Buffer whole = answer(framing, file);

      assertThatThrownBy(() -> download(whole.slice(0, whole.length() - 20)))
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void keptConnections_thatTheServerDropped_areAllPassedOver() throws IOException {
    Buffer answer = withLength(Buffer.buffer("HTTP/1.1 200 OK\r\n"), new byte[10]);
    List<NetSocket> waiting = new CopyOnWriteArrayList<>();
    NetServer server =
        listen(
            socket ->
                socket.handler(
                    _ -> {
                      socket.handler(_ -> socket.close());
                      waiting.add(socket);
                      // The first eight are answered together, so that eight connections are kept.
                      if (waiting.size() == 8) {
                        waiting.forEach(each -> each.write(answer));
                      } else if (waiting.size() > 8) {
                        socket.write(answer);
                      }
                    }));
    try {
      Fetcher fetcher = fetcher(server);
      Future.all(Stream.generate(() -> fetchSlowly(fetcher)).limit(8).toList()).await();

      assertThat(fetchSlowly(fetcher).await()).hasSize(10);
    } finally {
      server.close().await();
    }
  }

  private static Buffer answer(String framing, byte[] file) throws IOException {
    Buffer head = Buffer.buffer("HTTP/1.1 200 OK\r\nConnection: close\r\n");
    return switch (framing) {
      case "length" -> withLength(head, file);
      case "gzip" -> withLength(head.appendString("Content-Encoding: gzip\r\n"), gzip(file));
      case "chunked" ->
          head.appendString("Transfer-Encoding: chunked\r\n\r\n%x\r\n".formatted(file.length))
              .appendBytes(file)
              .appendString("\r\n0\r\n\r\n");
      default -> head.appendString("\r\n").appendBytes(file);
    };
  }

  private static Buffer withLength(Buffer head, byte[] body) {
    return head.appendString("Content-Length: " + body.length + "\r\n\r\n").appendBytes(body);
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private byte[] download(Buffer answer) throws IOException {
    NetServer server = listen(socket -> socket.handler(_ -> socket.end(answer)));
    try {
      return fetchSlowly(fetcher(server)).await();
    } finally {
      server.close().await();
    }
  }

  private NetServer listen(Handler<NetSocket> onConnect) {
    return vertx.createNetServer().connectHandler(onConnect).listen(0, "127.0.0.1").await();
  }

  private Fetcher fetcher(NetServer server) {
    return new HttpDownloads(vertx, new FetchLimits(Duration.ofSeconds(20), 1 << 24))
        .trusted(
            WebUrl.parse("http://127.0.0.1:" + server.actualPort() + "/file").orElseThrow(),
            List.of(new UrlRules(List.of(), new AddressRule(Networks.of()), Proxies.NONE)));
  }

  private Future<byte[]> fetchSlowly(Fetcher fetcher) {
    Buffer received = Buffer.buffer();
    ChunkSink slow = chunk -> vertx.timer(1).onSuccess(_ -> received.appendBuffer(chunk));
    return vertx
        .timer(1)
        .compose(_ -> fetcher.fetch(FileVersion.UNKNOWN, slow, Caller.PATIENT))
        .map(_ -> received.getBytes());
  }
}
