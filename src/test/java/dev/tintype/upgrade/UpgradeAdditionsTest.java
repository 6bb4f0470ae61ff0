package dev.tintype.upgrade;

import static dev.tintype.upgrade.ReleasedData.AUTHORIZATION;
import static dev.tintype.upgrade.ReleasedData.BEARER;
import static dev.tintype.upgrade.ReleasedPixels.assertLooksLike;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import dev.tintype.platform.disk.Disk;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Today's service on the kinds of data that 0.2.0 added. With {@code postgres} the data directory
 * is empty, as a new pod's is, so all comes from the shared tier.
 */
@ParameterizedClass
@ValueSource(strings = {"file", "postgres"})
class UpgradeAdditionsTest {
  private static final Release RELEASE = Release.V0_2_0;
  private static final String REMOTE = "/v1/sources/folder/remote.jpg";
  private static final byte[] RESUMED = RELEASE.bytes("inputs/resumed.png");
  private static final byte[] REST = Arrays.copyOfRange(RESUMED, 2000, RESUMED.length);

  private final Path source = TestFolders.create();
  private final String storage;
  private ReleasedData data;
  private TestService service;

  UpgradeAdditionsTest(String storage) {
    this.storage = storage;
  }

  @BeforeEach
  void start() throws IOException {
    data = ReleasedData.restore(RELEASE, storage);
    if (storage.equals("postgres")) {
      for (Path entry : Disk.list(data.dataDir())) {
        Disk.deleteTree(entry);
      }
    }
    // The source's file looks unchanged but is no image, so only what was kept can answer.
    data.moveRemoteFile(source.resolve("remote.jpg"));
    service = data.start("TINTYPE_SOURCE_FOLDER=file://" + source);
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @Test
  void remoteFile_rendersFromWhatWasKept() throws IOException {
    assertLooksLike(get(REMOTE + "?w=100&format=png"), RELEASE.path("renderings/remote-small.png"));
    assertLooksLike(
        get(REMOTE + "?w=400&format=png"), RELEASE.path("renderings/remote-medium.jpg"));
    assertLooksLike(get(REMOTE + "?format=png"), RELEASE.path("inputs/remote.jpg"));
  }

  @Test
  void remoteFile_purged_leavesNothing() throws Exception {
    String hash = Release.sha256(RELEASE.bytes("inputs/remote.jpg"));
    assertThat(kept(hash)).isPositive();
    Files.delete(source.resolve("remote.jpg"));

    service.delete(REMOTE, AUTHORIZATION, BEARER).expect(204);

    get(REMOTE + "?w=100&format=png").expectProblem(404, "not_found");
    await().atMost(Duration.ofSeconds(60)).until(() -> kept(hash) == 0);
  }

  @Test
  void copies_serveNewSizesWithoutTheOriginals() throws IOException {
    data.removeOriginals();

    assertLooksLike(
        get(data.path("photo.jpg") + "/render?w=400&q=79"),
        RELEASE.path("renderings/photo-medium.jpg"));
    assertThat(get(data.path("alpha.png") + "/render?w=90").image().getWidth()).isEqualTo(90);
  }

  @Test
  void deferredUpload_takesItsLength_andEnds() {
    String path = data.state().getString("deferred");
    assertThat(tus("HEAD", path, null).expect(200).header("Upload-Defer-Length")).isEqualTo("1");

    assertStored(append(path, 2000, "Upload-Length", String.valueOf(RESUMED.length)));
  }

  @Test
  void partialUpload_joinsANewOne() {
    String length = String.valueOf(REST.length);
    String second = create("Upload-Concat", "partial", "Upload-Length", length).header("Location");
    append(second, 0);

    assertStored(
        create("Upload-Concat", "final;" + data.state().getString("partial") + " " + second));
  }

  @Test
  void challenge_passesOnce_acrossTheUpgrade() {
    // The expiry is signed, so it cannot be moved as the rows' are.
    Instant expiry = data.state().getInstant("made_at").plus(Duration.ofDays(3650));
    assumeTrue(Instant.now().isBefore(expiry), "the fixture's challenges have expired");

    assertThat(verify("spent").getBoolean("success")).isFalse();
    assertThat(verify("solved").getBoolean("success")).isTrue();
    assertThat(verify("solved").getBoolean("success")).isFalse();
  }

  /** Counts the files and shared objects that were made from this content. */
  private long kept(String hash) {
    return service.sql("select name from derived where source = '" + hash + "'").size()
        + TestFolders.files(data.dataDir()).stream()
            .filter(file -> file.toString().contains(hash))
            .count();
  }

  private void assertStored(Reply last) {
    String path = "/v1/images/" + last.header("Tintype-Image-Id");
    assertThat(get(path + "/original").expect(200).bytes()).isEqualTo(RESUMED);
  }

  private Reply get(String path) {
    return service.get(path, AUTHORIZATION, BEARER);
  }

  private JsonObject verify(String challenge) {
    String body = data.state().getJsonObject(challenge).encode();
    return service.post("/v1/challenges/verify", body, AUTHORIZATION, BEARER).expect(200).json();
  }

  private Reply create(String... headers) {
    return tus("POST", "/v1/uploads", null, headers).expect(201);
  }

  private Reply append(String path, int offset, String... headers) {
    String[] always = {
      "Upload-Offset", String.valueOf(offset), "Content-Type", "application/offset+octet-stream"
    };
    return tus("PATCH", path, REST, join(headers, always)).expect(204);
  }

  private Reply tus(String method, String path, byte[] body, String... headers) {
    return service.send(
        method, path, body, join(headers, AUTHORIZATION, BEARER, "Tus-Resumable", "1.0.0"));
  }

  private static String[] join(String[] some, String... more) {
    return Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
  }
}
