package dev.tintype.http;

/** What a route asks of its caller. */
public enum Access {
  PUBLIC,
  KEY
}
