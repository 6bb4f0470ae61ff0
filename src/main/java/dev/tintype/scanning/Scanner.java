package dev.tintype.scanning;

import dev.tintype.storage.Disk;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.SocketAddress;
import java.nio.file.Path;

/** Decides whether a file may be kept. */
@FunctionalInterface
public interface Scanner {
  /** Succeeds only for a file that may be kept. */
  Future<Void> check(Path file);

  static Scanner of(ScanSettings settings, Vertx vertx, Disk disk) {
    SocketAddress address = settings.clamd();
    return address == null
        ? _ -> Future.succeededFuture()
        : new Clamd(vertx, disk, address, settings.timeout());
  }
}
