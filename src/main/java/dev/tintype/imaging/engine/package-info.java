/**
 * What both engines share: their interface, the choice of a path, estimates and the child process.
 */
@NullMarked
package dev.tintype.imaging.engine;

import org.jspecify.annotations.NullMarked;
