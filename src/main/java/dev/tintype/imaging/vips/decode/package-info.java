/** Probes and decodes files for the native engine. */
@NullMarked
package dev.tintype.imaging.vips.decode;

import org.jspecify.annotations.NullMarked;
