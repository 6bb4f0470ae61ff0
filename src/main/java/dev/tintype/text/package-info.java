/** Banners and placeholders. */
@NullMarked
package dev.tintype.text;

import org.jspecify.annotations.NullMarked;
