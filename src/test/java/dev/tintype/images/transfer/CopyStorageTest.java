package dev.tintype.images.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.ServiceProcess;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.storage.FussyS3;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code tintype copy-storage} as a process, between real stores. */
class CopyStorageTest {
  private record Run(int status, String output) {}

  private final TestS3 s3 = TestS3.shared();
  private final String database = "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase();
  private final Path data = TestFolders.create();
  private final Map<String, byte[]> library = new LinkedHashMap<>();
  private Path bucket;
  private String inBucket;

  @BeforeEach
  void makeBucket() throws IOException {
    bucket = s3.newBucket();
    inBucket = "s3://" + bucket.getFileName() + "/originals";
  }

  @Test
  void library_goesRoundAllThreeStores_withAnUnfinishedUpload() throws Exception {
    byte[] late = Noise.png(300, 200);
    String upload;
    try (TestService service = serve("file")) {
      fill(service, 3);
      byte[] large = Noise.png(1400, 1000);
      library.put(service.upload(large), large);
      library.put(service.upload(large), large);
      upload =
          service
              .post(
                  "/v1/uploads",
                  new byte[0],
                  "Tus-Resumable",
                  "1.0.0",
                  "Upload-Length",
                  "" + late.length)
              .header("Location");
      patch(service, upload, 0, Arrays.copyOf(late, 5000));
    }
    expect(copy("--from", "file", "--to", "postgres"), 0, "5 copied", "0 already there, 0 failed");
    Disk.deleteTree(data.resolve("blobs"));
    expect(copy("--from", "postgres", "--to", inBucket), 0, "5 copied");
    assertServes(inBucket);
    expect(copy("--to", "file"), 0, "5 copied");
    Disk.deleteTree(bucket);
    assertServes("file");
    try (TestService service = serve("file")) {
      String id =
          patch(service, upload, 5000, Arrays.copyOfRange(late, 5000, late.length))
              .header("Tintype-Image-Id");
      assertThat(service.get("/v1/images/" + id + "/original").expect(200).bytes()).isEqualTo(late);
    }
  }

  @Test
  void killedRun_isResumed_andLaterRunsCatchUpWithUploadsAndDeletions() throws Exception {
    try (TestService service = serve("file");
        FussyS3 server = new FussyS3()) {
      fill(service, 12);
      server.judging(_ -> server.writes().size() < 5 ? 0 : 503);
      Process killed =
          start(
              TestFolders.create().resolve("log"),
              List.of(server.setting()),
              "--from",
              "file",
              "--to",
              inBucket);
      await().atMost(Duration.ofMinutes(1)).until(() -> TestFolders.files(bucket).size() == 5);
      killed.destroyForcibly().waitFor();

      server.judging(_ -> 0);
      List<String> via = List.of(server.setting());
      expect(copy(via, "--from", "file", "--to", inBucket), 0, "7 copied", "5 already there");
      assertThat(server.writes()).hasSize(12);

      String deleted = library.keySet().iterator().next();
      Path object = object(library.remove(deleted));
      service.delete(deleted).expect(204);
      fill(service, 1);
      expect(
          copy(via, "--from", "file", "--to", inBucket),
          0,
          "1 copied",
          "11 already there",
          "1 removed");
      assertThat(object).doesNotExist();
    }
    assertServes(inBucket);
  }

  @Test
  void damage_inTheSourceIsReported_andInTheDestinationRepaired() throws Exception {
    try (TestService service = serve(inBucket)) {
      fill(service, 4);
      List<String> images = List.copyOf(library.keySet());
      Files.delete(object(library.remove(images.get(0))));
      Path rotten = object(library.remove(images.get(1)));
      Files.write(rotten, new byte[(int) Files.size(rotten)]);
      expect(
          copy("--to", "postgres"),
          1,
          "2 copied",
          "2 failed",
          "does not have it (image " + Path.of(images.get(0)).getFileName(),
          "damaged (image " + Path.of(images.get(1)).getFileName());
      assertThat(service.sql("select from blobs")).hasSize(2);

      images.subList(0, 2).forEach(image -> service.delete(image).expect(204));
      service.sql("update blob_chunks set bytes = set_byte(bytes, 99, get_byte(bytes, 99) # 1)");
      expect(copy("--to", "postgres", "--verify"), 0, "2 copied", "0 failed");
    }
    assertServes("postgres");
  }

  @Test
  void sourceOnAnotherServer_hasVariablesOfItsOwn_andAFullDestinationStopsTheRun()
      throws Exception {
    try (TestService service = serve(inBucket);
        FussyS3 server = new FussyS3().judging(_ -> 507)) {
      fill(service, 2);
      List<String> variables = new ArrayList<>(List.of(server.setting()));
      Stream.of(s3.settings(bucket)).forEach(setting -> variables.add("FROM_" + setting));
      variables.add("TINTYPE_STORAGE=file");
      String other = "s3://" + s3.newBucket().getFileName();
      expect(copy(variables, "--to", other), 1, "no space left", "Run it again");
      server.judging(_ -> 0);
      expect(copy(variables, "--to", other), 0, "2 copied");
      assertThat(server.writes()).hasSize(2);
      assertServes(other);
    }
  }

  @Test
  void mistakes_areRefusedBeforeAnythingIsCopied() throws Exception {
    expect(copy("--to", inBucket + "/"), 1, "that is the source too");
    expect(copy("--to", "tape"), 1, "--to: expected file, postgres or s3://");
    expect(copy(List.of("TINTYPE_DATABASE_URL="), "--to", "file"), 1, "there is no database in");
    expect(copy("--to", "s3://no-such-bucket"), 1, "Cannot use bucket no-such-bucket");
  }

  private TestService serve(String storage) {
    return TestService.start(
        s3.settings(bucket, database, "TINTYPE_DATA_DIR=" + data, "TINTYPE_STORAGE=" + storage));
  }

  private void fill(TestService service, int count) {
    for (int i = 0; i < count; i++) {
      byte[] png =
          TestImages.png(TestImages.quadrants(600 + 2 * library.size() + 100 * count, 400));
      library.put(service.upload(png), png);
    }
  }

  private void assertServes(String storage) throws IOException {
    for (Path cache : Disk.list(data)) {
      if (!cache.endsWith("blobs")) {
        Disk.deleteTree(cache);
      }
    }
    try (TestService service = serve(storage)) {
      library.forEach(
          (image, file) ->
              assertThat(service.get(image + "/original").expect(200).bytes()).isEqualTo(file));
      TestImages.assertQuadrants(
          service.get(library.keySet().iterator().next() + "/render?w=100").image(), 8);
    }
  }

  private static Reply patch(TestService service, String upload, int offset, byte[] bytes) {
    return service
        .send(
            "PATCH",
            URI.create(upload).getPath(),
            bytes,
            "Tus-Resumable",
            "1.0.0",
            "Upload-Offset",
            "" + offset,
            "Content-Type",
            "application/offset+octet-stream")
        .expect(204);
  }

  private Path object(byte[] file) {
    String hash = Sha256.hex(file);
    Path object = bucket.resolve("originals/" + hash.substring(0, 2) + "/" + hash);
    assertThat(object).exists();
    return object;
  }

  private static void expect(Run run, int status, String... words) {
    assertThat(run.output()).contains(words).doesNotContain("\tat ");
    assertThat(run.status()).as(run.output()).isEqualTo(status);
  }

  private Run copy(String... arguments) throws Exception {
    return copy(List.of(), arguments);
  }

  private Run copy(List<String> variables, String... arguments) throws Exception {
    Path log = TestFolders.create().resolve("log");
    Process process = start(log, variables, arguments);
    try {
      assertThat(process.waitFor(Duration.ofMinutes(2))).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), Files.readString(log));
  }

  private Process start(Path log, List<String> variables, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(ServiceProcess.command());
    command.add("copy-storage");
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    String[] others =
        Stream.concat(Stream.of(database, "TINTYPE_DATA_DIR=" + data), variables.stream())
            .toArray(String[]::new);
    builder.environment().putAll(TestService.environment(s3.settings(bucket, others)));
    return builder.start();
  }
}
