package dev.tintype.base.problem;

import java.util.Locale;

/** Every way a request can fail. Callers match on {@link #code()}, so the names never change. */
public enum ErrorCode {
  INVALID_PARAMETER(400, "Invalid parameter"),
  NO_FILE(400, "No file"),
  MALFORMED_REQUEST(400, "Malformed request"),
  INCOMPLETE_UPLOAD(400, "Incomplete upload"),
  UNAUTHORIZED(401, "Unauthorized"),
  INVALID_SIGNATURE(403, "Invalid signature"),
  FORBIDDEN(403, "Forbidden"),
  SOURCE_NOT_ALLOWED(403, "Source not allowed"),
  QUOTA_EXCEEDED(403, "Quota exceeded"),
  NOT_FOUND(404, "Not found"),
  METHOD_NOT_ALLOWED(405, "Method not allowed"),
  OFFSET_CONFLICT(409, "Offset conflict"),
  NOT_EMPTY(409, "Not empty"),
  CURSOR_EXPIRED(410, "Cursor expired"),
  UNSUPPORTED_VERSION(412, "Unsupported version"),
  PRECONDITION_FAILED(412, "Precondition failed"),
  FILE_TOO_LARGE(413, "File too large"),
  TOO_MANY_FILES(413, "Too many files"),
  TOO_MANY_PIECES(413, "Too many pieces"),
  UNSUPPORTED_TYPE(415, "Unsupported type"),
  RANGE_NOT_SATISFIABLE(416, "Range not satisfiable"),
  CORRUPT_IMAGE(422, "Corrupt image"),
  IMAGE_TOO_LARGE(422, "Image too large"),
  UNSUPPORTED_TEXT(422, "Unsupported text"),
  DATA_TOO_LONG(422, "Data too long"),
  MALWARE_FOUND(422, "Malware found"),
  IDEMPOTENCY_KEY_REUSED(422, "Idempotency key reused"),
  RATE_LIMITED(429, "Rate limited"),
  CHECKSUM_MISMATCH(460, "Checksum mismatch"),
  INTERNAL_ERROR(500, "Internal error"),
  SOURCE_FAILED(502, "Source failed"),
  OVERLOADED(503, "Overloaded"),
  TIMED_OUT(503, "Timed out"),
  DEPENDENCY_UNAVAILABLE(503, "Dependency unavailable"),
  SOURCE_TIMED_OUT(504, "Source timed out"),
  STORAGE_FULL(507, "Storage full");

  private final String code = name().toLowerCase(Locale.ROOT);
  private final int status;
  private final String title;

  ErrorCode(int status, String title) {
    this.status = status;
    this.title = title;
  }

  public String code() {
    return code;
  }

  public int status() {
    return status;
  }

  public String title() {
    return title;
  }

  /** Whether the same request may succeed a little later. */
  public boolean isTemporary() {
    return status == 429 || status == 503;
  }
}
