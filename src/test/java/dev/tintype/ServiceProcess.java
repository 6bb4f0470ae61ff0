package dev.tintype;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The service as a process of its own, for tests of signals, crashes and limits. */
public final class ServiceProcess extends TestClient implements AutoCloseable {
  private static final Pattern READY =
      Pattern.compile("ready at http://\\S+:(\\d+) .* port (\\d+)");

  private final Process process;
  private final Path log;

  private ServiceProcess(Process process, Path log, Matcher ready) {
    super(Integer.parseInt(ready.group(1)), Integer.parseInt(ready.group(2)));
    this.process = process;
    this.log = log;
  }

  /** The command that runs the program, before its arguments. */
  public static List<String> command() {
    return List.of(
        ProcessHandle.current().info().command().orElseThrow(),
        "@" + Path.of("src/main/assembly/jvm.options").toAbsolutePath(),
        "-Xmx256m",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        productClassPath(),
        Main.class.getName());
  }

  /** Without the tests' classes, whose logging settings would hide what the product prints. */
  private static String productClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !Path.of(entry).endsWith("test-classes"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Settings are written as {@code NAME=value}. With no database URL, it runs its own. */
  public static ServiceProcess start(String... settings) throws IOException {
    return start(List.of(), settings);
  }

  /** As the leader of a process group, which a test may signal. */
  public static ServiceProcess startInSession(String... settings) throws IOException {
    return start(ownSession(), settings);
  }

  /** Likewise, without waiting until it is ready. */
  public static Process launchInSession(String... settings) throws IOException {
    return launch(ownSession(), TestFolders.create().resolve("log"), settings);
  }

  /** Tests that run in the background or under nohup would pass ignored signals on. */
  private static List<String> ownSession() {
    return List.of("setsid", "/usr/bin/env", "--default-signal");
  }

  private static Process launch(List<String> prefix, Path log, String... settings)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(prefix.stream(), command().stream()).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(TestService.environment(settings));
    return builder.start();
  }

  private static ServiceProcess start(List<String> prefix, String... settings) throws IOException {
    Path log = TestFolders.create().resolve("log");
    Process process = launch(prefix, log, settings);
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> !process.isAlive() || READY.matcher(Files.readString(log)).find());
    Matcher ready = READY.matcher(Files.readString(log));
    if (!ready.find()) {
      throw new IllegalStateException("exit " + process.exitValue() + ": " + Files.readString(log));
    }
    return new ServiceProcess(process, log, ready);
  }

  public Process process() {
    return process;
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() throws InterruptedException {
    process.destroy();
    if (!process.waitFor(Duration.ofMinutes(1))) {
      process.destroyForcibly();
      throw new AssertionError("The service did not stop on SIGTERM");
    }
  }
}
