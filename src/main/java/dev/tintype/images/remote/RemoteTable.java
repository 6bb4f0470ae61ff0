package dev.tintype.images.remote;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.fetch.Freshness;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The SQL for what is known of remote files, and for the downloads under way. */
final class RemoteTable {
  /** What replicas hear in place of a key when a folder is purged. */
  static final String ANY_FILE = "*";

  static final int PURGE_BATCH = 2000;

  private static final String FIND =
      """
      select sha256, content_type, width, height, frames, has_alpha, etag, last_modified,
        lifetime_ms, check_first, cache_control, busters,
        (extract(epoch from fresh_until - now()) * 1000)::bigint as left_ms
      from remote_files left join remote_details using (id) where id = $1
      """;

  // Losing a write to a crash costs one download, so none waits for the disk.
  private static final String SAVE =
      """
      with ended as (
        delete from remote_downloads where id = $1 and token <= $12
          and exists (select from remote_downloads where token = $12)
        returning token),
      file as (
        insert into remote_files (id, %1$s)
        select $1, $2, $3, $4, $5, $6, $7, $8, $9, $10::bigint, $11,
          now() + $10::bigint * interval '1 millisecond'
        where $12 in (table ended) and ($13 or exists (select from remote_files where id = $1))
        on conflict (id) do update set (%1$s) =
          ($2, $3, $4, $5, $6, $7, $8, $9, $10::bigint, $11, excluded.fresh_until)
        returning id)
      insert into remote_details (id, folders, cache_control, busters)
      select id, $14, $15, $16 from file
      on conflict (id) do update set cache_control = $15, busters = $16
      returning set_config('synchronous_commit', 'off', true)
      """
          .formatted(
              "sha256, content_type, width, height, frames, has_alpha, etag, last_modified, lifetime_ms, check_first, fresh_until");

  // Even with no record to delete, replicas may remember that a file was missing.
  private static final String CANCEL_DOWNLOADS =
      """
      with cancelled as (delete from remote_downloads where id = any($1) or folders && $2)
      insert into image_deletions (id, sha256) select unnest($1::text[]), ''
      """;

  private static final String FORGET =
      """
      delete from remote_files
      where id = any($1::text[] || array(select id from remote_details where folders && $2 limit %d))
      returning id, sha256
      """
          .formatted(PURGE_BATCH);

  // The planner's count of rows is near enough for a bound.
  private static final String SWEEP =
      """
      with crashed as (delete from remote_downloads where began_at < now() - interval '1 day')
      delete from remote_files where id in (
        select id from remote_files
        where fresh_until < case
          when (select reltuples from pg_class where oid = 'remote_files'::regclass) > 20e6
          then 'infinity' else now() - interval '30 days' end
        order by fresh_until limit 5000 for update skip locked)
      """;

  private final Database database;

  RemoteTable(Database database) {
    this.database = database;
  }

  Future<KnownFile> find(String key) {
    return database
        .queryOne(FIND, Tuple.of(key))
        .map(
            found ->
                found
                    .map(RemoteTable::known)
                    .orElseThrow(
                        () -> new Problem(ErrorCode.NOT_FOUND, "The file has not been seen.")));
  }

  /** A file without details may be private, or in a folder that was purged, so it is checked. */
  private static KnownFile known(Row row) {
    boolean detailed = row.getString("cache_control") != null;
    return new KnownFile(
        new Original(
            row.getString("sha256"),
            new ImageInfo(
                InputType.require(row.getString("content_type")),
                new Size(row.getInteger("width"), row.getInteger("height")),
                row.getInteger("frames"),
                row.getBoolean("has_alpha"))),
        new FileVersion(row.getString("etag"), row.getString("last_modified")),
        new Freshness(
            detailed ? Duration.ofMillis(row.getLong("lifetime_ms")) : null,
            row.getBoolean("check_first"),
            detailed ? row.getString("cache_control") : ""),
        detailed ? List.of(row.getArrayOfLongs("busters")) : List.of(),
        System.nanoTime() + (detailed ? row.getLong("left_ms") * 1_000_000 : 0));
  }

  /** Notes a download before it begins, and gives its token. */
  Future<Long> begin(RemoteFile file) {
    return database
        .query(
            "insert into remote_downloads (id, folders) values ($1, $2) returning token",
            Tuple.of(file.key()).addArrayOfLong(file.folders().toArray(Long[]::new)))
        .map(rows -> rows.iterator().next().getLong(0));
  }

  /** Ends a download that failed. False if a purge or a later download had cancelled it. */
  Future<Boolean> end(long token) {
    return database
        .query("delete from remote_downloads where token = $1", Tuple.of(token))
        .map(rows -> rows.rowCount() > 0);
  }

  /**
   * Ends a download and records its file. False if it had been cancelled.
   *
   * @param hasBody false for an answer that only renews the record
   */
  Future<Boolean> save(long token, RemoteFile file, KnownFile seen, boolean hasBody) {
    ImageInfo info = seen.original().info();
    Tuple values =
        Tuple.of(
                file.key(),
                seen.original().sha256(),
                info.type().mimeType(),
                info.size().width(),
                info.size().height(),
                info.frames(),
                info.hasAlpha(),
                seen.version().etag(),
                seen.version().lastModified(),
                requireNonNull(seen.freshness().lifetime()).toMillis(),
                seen.freshness().checkFirst(),
                token,
                hasBody)
            .addArrayOfLong(file.folders().toArray(Long[]::new))
            .addString(seen.freshness().cacheControl())
            .addArrayOfLong(seen.busters().toArray(Long[]::new));
    return database.query(SAVE, values).map(rows -> rows.size() > 0);
  }

  Future<?> cancelDownloads(Collection<String> keys, List<Long> folders) {
    return database.query(CANCEL_DOWNLOADS, places(keys, folders));
  }

  /** Deletes these files and a batch of those in the folders. Gives their hashes by their keys. */
  Future<Map<String, String>> forget(Collection<String> keys, List<Long> folders) {
    return database
        .query(FORGET, places(keys, folders))
        .map(
            rows ->
                rows.stream()
                    .collect(Collectors.toMap(row -> row.getString(0), row -> row.getString(1))));
  }

  private static Tuple places(Collection<String> keys, List<Long> folders) {
    return Tuple.tuple()
        .addArrayOfString(keys.toArray(String[]::new))
        .addArrayOfLong(folders.toArray(Long[]::new));
  }

  /** Drops the files that nobody has asked for in a long time. */
  Future<Void> sweep() {
    return database.query(SWEEP, Tuple.tuple()).mapEmpty();
  }
}
