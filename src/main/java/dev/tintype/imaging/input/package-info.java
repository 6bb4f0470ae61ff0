/** Image files and their reduced copies, as an engine is given them. */
@NullMarked
package dev.tintype.imaging.input;

import org.jspecify.annotations.NullMarked;
