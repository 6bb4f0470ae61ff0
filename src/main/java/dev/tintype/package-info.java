/** The command line, and the wiring of all parts into one service. */
@NullMarked
package dev.tintype;

import org.jspecify.annotations.NullMarked;
