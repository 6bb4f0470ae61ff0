package dev.tintype;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real S3 server (s3proxy) on loopback that checks signatures, as a process of its own. */
public final class TestS3 implements AutoCloseable {
  private static final Pattern READY = Pattern.compile("Started .*127\\.0\\.0\\.1:(\\d+)");

  private final Path folder = TestFolders.create();
  private final AtomicInteger buckets = new AtomicInteger();
  private final Process process;
  private final int port;

  /** Started on first use, and ended with this JVM. */
  private static final class Shared {
    static final TestS3 SERVER = new TestS3();
  }

  private TestS3() {
    Path log = TestFolders.create().resolve("log");
    try {
      process =
          new ProcessBuilder(
                  ProcessHandle.current().info().command().orElseThrow(),
                  "-Xmx256m",
                  "-XX:TieredStopAtLevel=1",
                  "-Ds3proxy.endpoint=http://127.0.0.1:0",
                  "-Ds3proxy.authorization=aws-v2-or-v4",
                  "-Ds3proxy.identity=test-identity",
                  "-Ds3proxy.credential=test-credential",
                  "-Djclouds.provider=filesystem",
                  "-Djclouds.filesystem.basedir=" + folder,
                  "-jar",
                  "target/tools/s3proxy.jar",
                  "--properties",
                  "/dev/null")
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      Runtime.getRuntime().addShutdownHook(new Thread(this::close));
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> !process.isAlive() || READY.matcher(Files.readString(log)).find());
      Matcher ready = READY.matcher(Files.readString(log));
      if (!ready.find()) {
        throw new IllegalStateException(Files.readString(log));
      }
      port = Integer.parseInt(ready.group(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static TestS3 shared() {
    return Shared.SERVER;
  }

  public int port() {
    return port;
  }

  /** Creates an empty bucket and returns the folder that holds its objects. */
  public Path newBucket() throws IOException {
    return Files.createDirectory(folder.resolve("bucket" + buckets.incrementAndGet()));
  }

  /** The service's settings for a bucket, then any others, which win. */
  public String[] settings(Path bucket, String... others) {
    return Stream.concat(
            Stream.of(
                "TINTYPE_STORAGE=s3://" + bucket.getFileName() + "/originals",
                "AWS_ENDPOINT_URL_S3=http://127.0.0.1:" + port,
                "AWS_REGION=us-east-1",
                "AWS_ACCESS_KEY_ID=test-identity",
                "AWS_SECRET_ACCESS_KEY=test-credential",
                "AWS_EC2_METADATA_DISABLED=true"),
            Stream.of(others))
        .toArray(String[]::new);
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
