package dev.tintype.images.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestServers;
import dev.tintype.TestService;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a real clamd, which knows one harmless signature. */
class ScanningTest {

  private static final byte[] MARK = "tintype-test-signature".getBytes(UTF_8);
  private static final String TYPES = "TINTYPE_ALLOWED_TYPES=image/png,text/plain";
  @TempDir static Path folder;
  private static Process clamd;
  private static int port;

  @BeforeAll
  static void startClamd() throws IOException {

    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("test.ndb"), "Test.Mark:0:*:" + HexFormat.of().formatHex(MARK) + "\n");
    Path config = folder.resolve("clamd.conf");
    Files.write(
        config,
        List.of(
            "Foreground yes",
            "DatabaseDirectory " + folder,
            "TemporaryDirectory " + folder,
            "LocalSocket " + folder.resolve("socket"),
            "TCPAddr 127.0.0.1",
            "TCPSocket " + port,
            "StreamMaxLength 2M",
            "MaxFileSize 1M",
            "AlertExceedsMax yes"));
    clamd =
        new ProcessBuilder(TestServers.program("clamd"), "-c", config.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(folder.resolve("socket")));
  }

  @AfterAll
  static void stopClamd() throws InterruptedException {
    if (clamd != null) {
      clamd.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void upload_isStoredOnlyIfScannedAndClean(boolean unixSocket) {
    String address = unixSocket ? folder.resolve("socket").toString() : "127.0.0.1:" + port;
    try (TestService service = TestService.start("TINTYPE_CLAMD_ADDRESS=" + address, TYPES)) {
      byte[] png = Noise.png(400, 400);
      // The half image would be corrupt_image if it were decoded first.
      for (byte[] carrier : List.of(png, Arrays.copyOf(png, png.length / 2), text(300_000))) {
        byte[] marked = Buffer.buffer(carrier).appendBytes(MARK).getBytes();
        JsonObject problem = service.post("/v1/images", marked).expectProblem(422, "malware_found");
        assertThat(problem.getString("detail")).contains("Test.Mark");
        resumable(service, marked).expectProblem(422, "malware_found");
      }
      for (int size : new int[] {1_500_000, 2_200_000, 8_000_000, 8_000_000, 8_000_000}) {
        service.post("/v1/images", text(size)).expectProblem(413, "file_too_large");
      }
      assertThat(service.sql("select from images")).isEmpty();
      assertThat(service.files("blobs")).isEmpty();
      assertThat(service.get(service.upload(png) + "/original").bytes()).isEqualTo(png);
    }
  }

  private static Reply resumable(TestService service, byte[] file) {
    String location =
        service
            .post("/v1/uploads", "", "Tus-Resumable", "1.0.0", "Upload-Length", "" + file.length)
            .expect(201)
            .header("Location");
    return service.send(
        "PATCH",
        location,
        file,
        "Tus-Resumable",
        "1.0.0",
        "Upload-Offset",
        "0",
        "Content-Type",
        "application/offset+octet-stream");
  }

  private static byte[] text(int size) {
    return "some text\n".repeat(size / 10).getBytes(UTF_8);
  }
}
