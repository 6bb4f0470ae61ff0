package dev.tintype.platform.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** Ends a client's TLS on loopback with a certificate of its own, and then follows a script. */
final class Impostor implements AutoCloseable {
  interface Script {
    void play(Impostor self, Socket client) throws IOException;
  }

  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<String> serverNames = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  private final SSLContext tls;

  Impostor(Path certificate, Path key, Script script) throws IOException {
    tls =
        new TlsFiles(false, new TlsFiles.Names("", "", certificate.toString(), key.toString()), "")
            .current();
    Thread.ofPlatform().daemon().start(() -> accept(script));
  }

  private void accept(Script script) {
    while (!listener.isClosed()) {
      try (Socket plain = listener.accept()) {
        sockets.add(plain);
        plain.getInputStream().readNBytes(8);
        plain.getOutputStream().write('S');
        SSLSocket client = (SSLSocket) tls.getSocketFactory().createSocket(plain, null, true);
        client.startHandshake();
        ((ExtendedSSLSession) client.getSession())
            .getRequestedServerNames()
            .forEach(name -> serverNames.add(((SNIHostName) name).getAsciiName()));
        script.play(this, client);
      } catch (IOException _) {
        // The client has left, as it should.
      }
    }
  }

  /** Passes everything on to a real server. */
  static Script relayTo(int port, boolean encrypted) {
    return (self, client) -> {
      try (Socket plain = new Socket(InetAddress.getLoopbackAddress(), port)) {
        if (encrypted) {
          plain.getOutputStream().write(ByteBuffer.allocate(8).putInt(8).putInt(80877103).array());
          plain.getInputStream().readNBytes(1);
        }
        Socket server =
            encrypted
                ? self.tls.getSocketFactory().createSocket(plain, "localhost", port, true)
                : plain;
        Thread.ofPlatform().daemon().start(() -> copy(server, client));
        copy(client, server);
      }
    };
  }

  private static void copy(Socket from, Socket to) {
    try (to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException _) {
      // Either side may hang up first.
    }
  }

  /** The body of the client's next message. Its first has no type. */
  String receive(Socket client, boolean typed) throws IOException {
    InputStream in = client.getInputStream();
    byte[] header = in.readNBytes(typed ? 5 : 4);
    if (header.length < 4) {
      throw new IOException("closed");
    }
    byte[] body = in.readNBytes(ByteBuffer.wrap(header).getInt(header.length - 4) - 4);
    heard.writeBytes(body);
    return new String(body, ISO_8859_1);
  }

  static String message(char type, String body) {
    return type + number(body.length() + 4) + body;
  }

  static String request(int code, String data) {
    return message('R', number(code) + data);
  }

  private static String number(int value) {
    return new String(ByteBuffer.allocate(4).putInt(value).array(), ISO_8859_1);
  }

  static void send(Socket client, String messages) throws IOException {
    client.getOutputStream().write(messages.getBytes(ISO_8859_1));
  }

  int port() {
    return listener.getLocalPort();
  }

  String heard() {
    return heard.toString(ISO_8859_1);
  }

  List<String> serverNames() {
    return serverNames;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
