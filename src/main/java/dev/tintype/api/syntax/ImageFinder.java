package dev.tintype.api.syntax;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.remote.CallerUrls;
import dev.tintype.images.remote.RemoteFile;
import dev.tintype.images.remote.RemoteImages;
import dev.tintype.images.remote.Sources;
import dev.tintype.images.remote.TrustedFiles;
import dev.tintype.images.stored.StoredImages;
import dev.tintype.platform.fetch.UrlRules;
import dev.tintype.platform.fetch.WebUrl;

/**
 * Turns the sources that other services' URLs name into images, without opening a way round
 * Tintype's own signatures.
 */
public final class ImageFinder {
  private static final String STORED = "tintype://";

  private final StoredImages stored;
  private final Sources sources;
  private final RemoteImages remote;
  private final boolean signingIsOn;

  public ImageFinder(
      StoredImages stored, Sources sources, RemoteImages remote, boolean signingIsOn) {
    this.stored = stored;
    this.sources = sources;
    this.remote = remote;
    this.signingIsOn = signingIsOn;
  }

  /** For opening a syntax's folders and buckets, and naming files in them. */
  public TrustedFiles trusted() {
    return sources.trusted();
  }

  public CallerUrls urls() {
    return sources.urls();
  }

  public static boolean isStored(String source) {
    return source.regionMatches(true, 0, STORED, 0, STORED.length());
  }

  /**
   * {@code tintype://id}.
   *
   * @param signed whether the URL had a right signature under a key of its own syntax
   */
  public ImageLocation stored(String source, boolean signed) {
    requireSignature(signed);
    return stored.at(source.substring(STORED.length()));
  }

  /** A file in a folder, bucket or server that the operator named. */
  public ImageLocation operators(RemoteFile file, boolean signed) {
    requireSignature(signed);
    return remote.at(file);
  }

  /**
   * A URL that a caller wrote, which the rules must allow. Below a named source it is that source's
   * file, with its access and its cached state.
   */
  public ImageLocation callers(WebUrl url, UrlRules rules, boolean signed) {
    RemoteFile file = sources.urls().file(url, rules);
    if (sources.named().mayHold(url)) {
      requireSignature(signed);
    }
    return remote.at(sources.named().fileAt(url).orElse(file));
  }

  private void requireSignature(boolean signed) {
    if (signingIsOn && !signed) {
      throw new Problem(
          ErrorCode.INVALID_SIGNATURE,
          "This source needs a signed URL, since TINTYPE_SIGNING_KEYS is set.");
    }
  }
}
