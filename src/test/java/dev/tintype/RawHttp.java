package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bare connection, for requests that a well-behaved client will not send. */
public final class RawHttp implements AutoCloseable {
  private final Socket socket;

  public RawHttp(TestClient service) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), service.port());
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
  }

  /** Sends a request line such as {@code POST /v1/images}, then the headers. */
  public RawHttp head(String request, String... headers) throws IOException {
    boolean hasHost = Arrays.stream(headers).anyMatch(header -> header.startsWith("Host:"));
    StringBuilder head = new StringBuilder(request + " HTTP/1.1\r\n");
    head.append(hasHost ? "" : "Host: localhost\r\n");
    Arrays.stream(headers).forEach(header -> head.append(header).append("\r\n"));
    return write((head + "\r\n").getBytes(UTF_8));
  }

  public RawHttp write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
    return this;
  }

  /** One piece of a chunked body; an empty one ends it. */
  public RawHttp chunk(byte[] bytes) throws IOException {
    write((Integer.toHexString(bytes.length) + "\r\n").getBytes(UTF_8));
    return write(bytes).write("\r\n".getBytes(UTF_8));
  }

  /** The next response, head and body. */
  public String response() throws IOException {
    InputStream in = socket.getInputStream();
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      assertThat(next).as("more after \"%s\"", head).isNotNegative();
      head.append((char) next);
    }
    Matcher length = Pattern.compile("(?i)content-length: (\\d+)").matcher(head);
    int size = length.find() ? Integer.parseInt(length.group(1)) : 0;
    return head + new String(in.readNBytes(size), UTF_8);
  }

  public boolean isClosedByPeer() throws IOException {
    return socket.getInputStream().read() < 0;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
