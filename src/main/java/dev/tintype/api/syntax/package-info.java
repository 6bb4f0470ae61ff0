/**
 * What the readers of other services' URLs share: where images may come from, and how they are
 * answered.
 */
@NullMarked
package dev.tintype.api.syntax;

import org.jspecify.annotations.NullMarked;
