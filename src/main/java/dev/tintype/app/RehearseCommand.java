package dev.tintype.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.settings.Environment;
import dev.tintype.platform.disk.Disk;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/**
 * A short, private run of the service, from which {@code bin/prepare} learns what start-up loads
 * and which paths are hot.
 */
@Command(name = "rehearse", hidden = true)
public final class RehearseCommand implements Callable<Integer> {
  /** Enough for the JIT to note which paths are hot, so that a later start compiles them early. */
  private static final int ROUNDS = 3000;

  private static final int TIMEOUT_MILLIS = 60_000;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path data = Files.createTempDirectory("tintype-rehearsal");
    Settings settings =
        Settings.startLogsAndRead(
            new Environment(
                Map.of(
                    "TINTYPE_DATA_DIR",
                    data.toString(),
                    "TINTYPE_STORAGE",
                    "postgres",
                    "TINTYPE_PORT",
                    "0",
                    "TINTYPE_MANAGEMENT_PORT",
                    "0",
                    "TINTYPE_LOG_LEVEL",
                    "warn")));
    try (Application application = Application.start(settings)) {
      int port = application.port();
      send(application.managementPort(), "GET", "/readyz");
      rehearse(port, data, "png", ROUNDS / 20);
      rehearse(port, data, "jpeg", ROUNDS);
      rehearseDrawingsOverHttp2(port);
      send(application.managementPort(), "GET", "/metrics");
    } finally {
      Disk.deleteTree(data);
    }
    return 0;
  }

  private static void rehearse(int port, Path data, String format, int rounds) throws IOException {
    byte[] picture = send(port, "GET", "/v1/text?w=1600&h=1200&noise=1&q=95&format=" + format);
    String render = "";
    for (int round = 0; round < rounds; round++) {
      if (round % 100 == 0) {
        render =
            new JsonObject(new String(send(port, "POST", "/v1/images", picture), UTF_8))
                .getJsonObject("urls")
                .getString("render");
      } else if (round % 4 == 0) {
        // The next rendering then fetches its copy, as on another replica.
        Disk.deleteTree(data.resolve("copies").resolve(Sha256.hex(picture).substring(0, 2)));
      }
      String size = "w=" + (100 + round % 100) + "&crop=0,0,1600," + (1200 - round / 100);
      send(port, "GET", render + "?" + size);
      send(port, "GET", "/v1/avatar?name=A+" + round % 20 + "&size=" + (64 + round / 100));
      if (round % 10 == 0) {
        send(port, "POST", "/v1/transform?" + size, picture);
      }
    }
  }

  /** Otherwise the first such request loads its classes on an event loop, and holds others up. */
  private static void rehearseDrawingsOverHttp2(int port) throws IOException, InterruptedException {
    try (HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
      for (int round = 0; round < ROUNDS / 30; round++) {
        String chart = "{type:'%s',data:{labels:['a','b'],datasets:[{label:'c',data:[1,%d]}]}}";
        for (String path :
            List.of(
                "/v1/chart?c="
                    + UrlText.encode(chart.formatted(round % 2 == 0 ? "line" : "bar", round)),
                "/v1/barcode/qr?data=" + round,
                "/docs/swagger-ui-bundle.js")) {
          HttpRequest request =
              HttpRequest.newBuilder(local(port, path))
                  .timeout(Duration.ofMillis(TIMEOUT_MILLIS))
                  .build();
          if (client.send(request, BodyHandlers.discarding()).statusCode() != 200) {
            throw new IOException(path + " failed");
          }
        }
      }
    }
  }

  private static URI local(int port, String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  private static byte[] send(int port, String method, String path, byte... body)
      throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) local(port, path).toURL().openConnection(Proxy.NO_PROXY);
    connection.setRequestMethod(method);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    if (body.length > 0) {
      connection.setDoOutput(true);
      connection.getOutputStream().write(body);
    }
    try (InputStream answer = connection.getInputStream()) {
      return answer.readAllBytes();
    }
  }
}
