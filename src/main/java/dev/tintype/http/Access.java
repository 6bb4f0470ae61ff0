package dev.tintype.http;

/** What a route asks of its caller. */
public enum Access {
  /** Never needs a key or a signature. */
  OPEN,
  PUBLIC,
  KEY
}
