package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tintype.imaging.TestImages;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The service and its embedded database on a small file system that only they see. */
class FullDiskTest {
  private static final Pattern READY =
      Pattern.compile("ready at http://\\S+:(\\d+) .* port (\\d+)");
  private static final int DISK_MB = 260;
  private static final int FILE_MB = 6;

  private final Path folder = TestFolders.create();
  private final Random random = new Random(1);
  private Process process;
  private TestClient service;

  @AfterEach
  void stop() throws InterruptedException {
    if (process != null) {
      process.destroy();
      assertThat(process.waitFor(Duration.ofMinutes(1))).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "postgres"})
  void uploads_areRefusedWhileDeletingStillWorks(String storage) throws Exception {
    start(storage);
    List<String> stored = new ArrayList<>();
    for (int size = FILE_MB << 20; size > 10_000; size /= 8) {
      Reply reply;
      while ((reply = upload(size)).status() == 201) {
        stored.add(reply.header("Location"));
      }
      reply.expectProblem(507, "storage_full");
    }

    assertThat(stored).hasSizeGreaterThan(3);
    assertThat(disk().toFile().getUsableSpace()).isGreaterThan(16 << 20);
    stored.forEach(path -> service.delete(path).expect(204));
    if (storage.equals("file")) {
      await().untilAsserted(() -> upload(FILE_MB << 20).expect(201));
    }
  }

  @Test
  void diskFilledByAnotherProgram_stillLetsImagesBeDeleted() throws Exception {
    start("file");
    String image = service.upload(TestImages.png(TestImages.quadrants(64, 64)));
    try (OutputStream filler = Files.newOutputStream(disk().resolve("filler"))) {
      assertThatThrownBy(() -> filler.write(new byte[DISK_MB << 20]))
          .isInstanceOf(IOException.class);
    }

    await().untilAsserted(() -> service.delete(image).expect(204));
    service.get(image).expectProblem(404, "not_found");
    upload(1 << 20).expectProblem(507, "storage_full");
  }

  private Reply upload(int size) {
    byte[] file = new byte[size];
    random.nextBytes(file);
    System.arraycopy(new byte[] {'P', 'K', 3, 4}, 0, file, 0, 4);
    return service.post("/v1/images", file);
  }

  private Path disk() {
    return Path.of("/proc/" + process.pid() + "/root" + folder);
  }

  private void start(String storage) throws Exception {
    assumeTrue(onSmallDisk(List.of("true")).start().waitFor() == 0, "needs user namespaces");
    Path log = TestFolders.create().resolve("log");
    ProcessBuilder builder = onSmallDisk(ServiceProcess.command()).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            TestService.environment(
                "TINTYPE_DATA_DIR=" + folder,
                "TINTYPE_STORAGE=" + storage,
                "TINTYPE_ALLOWED_TYPES=+application/zip"));
    process = builder.start();
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> !process.isAlive() || READY.matcher(Files.readString(log)).find());
    assertThat(Files.readString(log)).containsPattern(READY);
    MatchResult ports = READY.matcher(Files.readString(log)).results().findFirst().orElseThrow();
    service = new TestClient(Integer.parseInt(ports.group(1)), Integer.parseInt(ports.group(2)));
  }

  private ProcessBuilder onSmallDisk(List<String> program) {
    String mount = "mount -t tmpfs -o size=" + DISK_MB + "m tmpfs \"$0\" && exec \"$@\"";
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/env", "unshare", "--map-root-user", "--mount"));
    command.addAll(List.of("sh", "-c", mount, folder.toString()));
    command.addAll(program);
    return new ProcessBuilder(command).redirectErrorStream(true);
  }
}
