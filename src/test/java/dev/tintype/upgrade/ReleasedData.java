package dev.tintype.upgrade;

import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A fresh database and data directory, as a release left them. */
record ReleasedData(String storage, String databaseUrl, Path dataDir, JsonObject state) {
  static final String AUTHORIZATION = "Authorization";

  /** The release's own key, since an idempotency key belongs to an API key. */
  static final String BEARER = "Bearer upgrade";

  private static final List<String> EXPIRING_TABLES =
      List.of("blob_claims", "captchas", "idempotency_keys", "uploads");

  static ReleasedData restore(Release release, String storage) throws IOException {
    JsonObject state = new JsonObject(release.text(storage + "/state.json"));
    String url = TestPostgres.newDatabase();
    TestPostgres.query(url, release.text(storage + "/database.sql"));
    // Everything has as long to live as it had when it was saved.
    for (String table : EXPIRING_TABLES) {
      TestPostgres.query(
          url,
          "update %s set expires_at = now() + (expires_at - timestamptz '%s')"
              .formatted(table, state.getString("made_at")));
    }
    Path saved = release.path(storage + "/data");
    Path dataDir = TestFolders.create();
    for (Path file : TestFolders.files(saved)) {
      Path copy = dataDir.resolve(saved.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    return new ReleasedData(storage, url, dataDir, state);
  }

  /** Puts the remote file at this path: with the size and time that it had, but all zeros. */
  void moveRemoteFile(Path to) throws IOException {
    String[] version =
        TestPostgres.query(databaseUrl, "select etag from remote_files")
            .getFirst()
            .getString(0)
            .split(" ", 2);
    Files.write(to, new byte[Integer.parseInt(version[0])]);
    Files.setLastModifiedTime(to, FileTime.from(Instant.parse(version[1])));
    // The key is worked out as 0.2.0 did, so that a change to it shows.
    TestPostgres.query(
        databaseUrl,
        """
        update remote_files
        set id = encode(sha256('file://%s'), 'hex'), fresh_until = now() + (fresh_until - timestamptz '%s')
        """
            .formatted(to, state.getString("made_at")));
  }

  /** Starts today's service. It sweeps often, so that a sweep that takes old data shows. */
  TestService start(String... settings) {
    Stream<String> always =
        Stream.of(
            "TINTYPE_STORAGE=" + storage,
            "TINTYPE_DATABASE_URL=" + databaseUrl,
            "TINTYPE_DATA_DIR=" + dataDir,
            "TINTYPE_API_KEYS=upgrade",
            "TINTYPE_SWEEP_INTERVAL=1s",
            "TINTYPE_ALLOWED_TYPES=image/jpeg,image/png,application/pdf");
    return TestService.start(Stream.concat(always, Stream.of(settings)).toArray(String[]::new));
  }

  /** As the release listed them, newest first. */
  List<JsonObject> records() {
    return state.getJsonArray("images").stream().map(JsonObject.class::cast).toList();
  }

  JsonObject record(String filename) {
    return records().stream()
        .filter(record -> record.getString("filename").equals(filename))
        .findFirst()
        .orElseThrow();
  }

  String path(String filename) {
    return "/v1/images/" + record(filename).getString("id");
  }

  void removeOriginals() throws IOException {
    TestPostgres.query(databaseUrl, "delete from blobs");
    for (Path file : TestFolders.files(dataDir.resolve("blobs"))) {
      Files.delete(file);
    }
  }

  /** Whether the blob store has it, in either kind of storage. */
  boolean holdsBlob(String hash) {
    return Files.exists(dataDir.resolve("blobs").resolve(hash.substring(0, 2)).resolve(hash))
        || !TestPostgres.query(databaseUrl, "select id from blobs where sha256 = '" + hash + "'")
            .isEmpty();
  }

  List<Path> copies(String hash) {
    return TestFolders.files(dataDir.resolve("copies").resolve(hash.substring(0, 2)).resolve(hash));
  }
}
