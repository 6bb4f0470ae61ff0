package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Calls a running service. Headers are given as names and values in turn. */
public class TestClient {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final int port;
  private final int managementPort;

  public TestClient(int port, int managementPort) {
    this.port = port;
    this.managementPort = managementPort;
  }

  public int port() {
    return port;
  }

  public String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  public Reply get(String path, String... headers) {
    return send("GET", path, null, headers);
  }

  public Reply post(String path, byte[] body, String... headers) {
    return send("POST", path, body, headers);
  }

  public Reply post(String path, String body, String... headers) {
    return post(path, body.getBytes(UTF_8), headers);
  }

  public Reply delete(String path, String... headers) {
    return send("DELETE", path, null, headers);
  }

  public Reply send(String method, String path, byte[] body, String... headers) {
    return sendAsync(method, path, body, headers).join();
  }

  public CompletableFuture<Reply> sendAsync(
      String method, String path, byte[] body, String... headers) {
    return exchange(method, url(path), body, headers);
  }

  /** Stores an image and returns the path of its record. */
  public String upload(byte[] image, String... headers) {
    return post("/v1/images", image, headers).expect(201).header("Location");
  }

  public Reply management(String path) {
    return exchange("GET", "http://127.0.0.1:" + managementPort + path, null).join();
  }

  /** The sum of all series whose line starts with the prefix. */
  public double metric(String prefix) {
    return management("/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(prefix))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static CompletableFuture<Reply> exchange(
      String method, String url, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(Duration.ofSeconds(90))
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
        .thenApply(Reply::new);
  }
}
