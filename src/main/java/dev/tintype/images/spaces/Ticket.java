package dev.tintype.images.spaces;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.time.Instant;
import java.util.List;

/**
 * Leave to upload a few files, and to do nothing else.
 *
 * @param hash of its token
 * @param maxBytes of each file
 * @param types MIME types; empty for all that the server allows
 */
public record Ticket(
    String hash,
    String space,
    Ownership ownership,
    long maxBytes,
    List<String> types,
    int maxFiles,
    Instant expiresAt)
    implements Credential {
  public static Problem spent() {
    return new Problem(
        ErrorCode.UNAUTHORIZED, "The ticket has been used up, or has expired. Ask for a new one.");
  }

  /** Throws unless it allows such a file. */
  public void check(long size, String type) {
    if (size > maxBytes) {
      throw new Problem(
          ErrorCode.FILE_TOO_LARGE, "The file is larger than the limit of " + maxBytes + " bytes.");
    }
    if (!types.isEmpty() && !types.contains(type)) {
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "The file is " + type + ". Allowed types: " + String.join(", ", types) + ".");
    }
  }
}
