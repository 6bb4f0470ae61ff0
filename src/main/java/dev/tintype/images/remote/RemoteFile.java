package dev.tintype.images.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.platform.fetch.Fetcher;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A file that may be fetched.
 *
 * @param source a name of the operator's, for the metrics
 * @param key stands for its place, whose URL may hold a secret
 * @param name the last segment of its path, decoded
 * @param place its URL; empty if it has none
 */
public record RemoteFile(String source, String key, String name, Fetcher fetcher, String place) {
  /** Leaves out the rules that a caller's URL was fetched under, and a web address's query. */
  private static final Pattern PATH = Pattern.compile("(?s)[\\w ]*?(https?://[^?]*).*|(.*)");

  /** Bounds the work that a path can cause. A purge of a deeper folder takes more than it names. */
  private static final int MAX_DEPTH = 64;

  public RemoteFile(String source, String key, String name, Fetcher fetcher) {
    this(source, key, name, fetcher, "");
  }

  static RemoteFile at(String source, String place, String path, Fetcher fetcher) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return new RemoteFile(source, keyOf(place), name, fetcher, place);
  }

  static String keyOf(String place) {
    return Sha256.hex(place.getBytes(UTF_8));
  }

  /** A hash for each folder above it, the outermost first. */
  public List<Long> folders() {
    return foldersOf(place);
  }

  public static List<Long> foldersOf(String place) {
    String[] segments = PATH.matcher(place).replaceFirst("$1$2").split("/", MAX_DEPTH);
    List<Long> folders = new ArrayList<>();
    long parent = 0;
    for (int i = 0; i < segments.length - 1; i++) {
      // Callers escape the same name in different ways.
      String name = UrlText.decode(UrlText.asReceived(segments[i]), false).orElse(segments[i]);
      parent = shortHash(parent + "/" + name);
      folders.add(parent);
    }
    return folders;
  }

  static long shortHash(String text) {
    return HexFormat.fromHexDigitsToLong(keyOf(text), 0, 16);
  }

  @Override
  public String toString() {
    return source + " " + key;
  }
}
