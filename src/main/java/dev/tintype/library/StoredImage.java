package dev.tintype.library;

import dev.tintype.rendering.Subject;

/** The part of a record that renderings need. It never changes. */
record StoredImage(String sha256, Subject subject) {}
