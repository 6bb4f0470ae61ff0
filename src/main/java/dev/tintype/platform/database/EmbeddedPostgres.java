package dev.tintype.platform.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.disk.Disk;
import io.vertx.pgclient.PgConnectOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real PostgreSQL in a folder of its own: durable, on loopback behind a random password, started
 * again if it dies, and stopped when this process ends in any way.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
  private static final String USER = "tintype";
  private static final Duration START_TIMEOUT = Duration.ofMinutes(2);
  private static final String PARTIAL = "creating";

  private final Path home;
  private final Path cluster;
  private final FileChannel lock;
  private final PostgresBinaries binaries;
  private final Ballast ballast;
  private final String password;
  private final int port;
  private @Nullable Process server;
  private volatile boolean closed;

  private EmbeddedPostgres(Path home, FileChannel lock) throws IOException {
    this.home = home;
    this.cluster = home.resolve("cluster");
    this.lock = lock;
    this.ballast = new Ballast(home);
    this.binaries = PostgresBinaries.in(home);
    if (!Files.isDirectory(cluster)) {
      createCluster();
    }
    this.password = Files.readString(home.resolve("password")).strip();
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      this.port = free.getLocalPort();
    }
  }

  /** Blocks until the server takes connections. */
  public static EmbeddedPostgres start(Path home) {
    try {
      Files.createDirectories(home);
      Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
      FileChannel lock =
          FileChannel.open(
              home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        if (lock.tryLock() == null) {
          throw new IOException("another Tintype is using it");
        }
        EmbeddedPostgres postgres = new EmbeddedPostgres(home, lock);
        postgres.launch();
        Thread.ofPlatform().name("tintype-postgres").daemon().start(postgres::supervise);
        return postgres;
      } catch (IOException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new StartupException(
          "TINTYPE_DATA_DIR: cannot start the embedded PostgreSQL in %s: %s. Or set %s."
              .formatted(home, e.getMessage(), DatabaseSettings.URL),
          e);
    }
  }

  /** For a process that is ending: blocks until its servers have stopped, started or not. */
  public static void stopAll() {
    DetachedProgram.stopAll();
  }

  public PgConnectOptions connectOptions() {
    return new PgConnectOptions()
        .setHost("127.0.0.1")
        .setPort(port)
        .setUser(USER)
        .setPassword(password)
        .setDatabase("postgres");
  }

  /** Built beside its place and then renamed, so that a crash leaves no half-made cluster. */
  private void createCluster() throws IOException {
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    Path passwordFile = home.resolve("password");
    Files.writeString(passwordFile, HexFormat.of().formatHex(secret));
    Files.setPosixFilePermissions(passwordFile, PosixFilePermissions.fromString("rw-------"));
    Disk.sync(passwordFile);
    // A killed run's initdb may still be clearing its own folder away, so this one has a new name.
    Path partial = home.resolve(PARTIAL + "-" + UUID.randomUUID());
    PostgresBinaries.run(
        binaries.command(
            "initdb",
            "--pgdata=" + partial,
            "--username=" + USER,
            "--pwfile=" + passwordFile,
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C",
            "--data-checksums"));
    Files.move(partial, cluster);
    Disk.sync(home);
    try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(home, PARTIAL + "*")) {
      for (Path folder : abandoned) {
        Disk.deleteTree(folder);
      }
    } catch (IOException e) {
      LOG.warn("Cannot remove an unfinished cluster: {}", e.toString());
    }
  }

  private synchronized void launch() throws IOException {
    long giveUp = System.nanoTime() + START_TIMEOUT.toNanos();
    while (!closed && System.nanoTime() - giveUp < 0) {
      awaitPredecessor(giveUp);
      adjustBallast();
      Process started = spawn();
      server = started;
      while (started.isAlive() && System.nanoTime() - giveUp < 0) {
        if (pidFile().stream().anyMatch(line -> line.strip().equals("ready"))) {
          return;
        }
        pause(20);
      }
      stop();
      String log = Files.readString(home.resolve("postgres.log"), ISO_8859_1).strip();
      // A killed server's backends hold its shared memory for a moment longer.
      if (!log.contains("still in use")) {
        throw new IOException(log.substring(Math.max(0, log.length() - 1000)));
      }
      pause(200);
    }
    throw new IOException("it did not become ready");
  }

  private Process spawn() throws IOException {
    List<String> command =
        binaries.command(
            "postgres",
            "-D",
            cluster.toString(),
            "--port=" + port,
            "--listen_addresses=127.0.0.1",
            "--unix_socket_directories=",
            "--fsync=on",
            "--synchronous_commit=on",
            "--max_wal_size=" + logMegabytes() + "MB",
            "--log_checkpoints=off",
            "--dynamic_shared_memory_type=mmap");
    return DetachedProgram.start(
        DetachedProgram.builder(command).redirectOutput(home.resolve("postgres.log").toFile()));
  }

  /** Ends a server that an earlier run left on this cluster, and clears its stale process id. */
  private void awaitPredecessor(long giveUp) throws IOException {
    Optional<ProcessHandle> earlier =
        pidFile().stream()
            .findFirst()
            .filter(line -> line.matches("\\d{1,10}"))
            .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
            .filter(this::runsHere);
    if (earlier.isPresent()) {
      earlier.get().destroy();
      while (runsHere(earlier.get())) {
        if (System.nanoTime() - giveUp > 0) {
          throw new IOException("process " + earlier.get().pid() + " still runs on it");
        }
        pause(20);
      }
    }
    // After a reboot the id may be another program's, and PostgreSQL would refuse to start.
    Files.deleteIfExists(cluster.resolve("postmaster.pid"));
  }

  private boolean runsHere(ProcessHandle process) {
    try {
      Optional<String> program = process.info().command();
      return program.isPresent() && Path.of(program.get()).startsWith(home.toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> pidFile() throws IOException {
    try {
      return Files.readAllLines(cluster.resolve("postmaster.pid"), ISO_8859_1);
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private void supervise() {
    while (!closed) {
      try {
        pause(500);
        adjustBallast();
        restartIfDead();
      } catch (IOException e) {
        LOG.error("Cannot restart the embedded PostgreSQL: {}", e.getMessage());
      }
    }
  }

  private synchronized void adjustBallast() {
    if (!closed) {
      ballast.adjust(home.toFile().getUsableSpace());
    }
  }

  /** A sixteenth of the disk, from the least that PostgreSQL takes to its default. */
  private long logMegabytes() {
    return Math.clamp((home.toFile().getTotalSpace() >> 20) / 16, 32, 1024);
  }

  private synchronized void restartIfDead() throws IOException {
    if (!closed && !DetachedProgram.isEnding() && (server == null || !server.isAlive())) {
      LOG.warn("The embedded PostgreSQL has stopped; starting it again");
      launch();
    }
  }

  private synchronized void stop() {
    if (server != null) {
      DetachedProgram.stop(server);
    }
  }

  private static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IOException("interrupted", e);
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    try (lock) {
      stop();
    }
  }
}
