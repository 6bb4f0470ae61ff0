package dev.tintype.images.spec;

/** How a picture meets a box of another shape. */
public enum Fit {
  INSIDE,
  COVER,
  CONTAIN,
  FILL
}
