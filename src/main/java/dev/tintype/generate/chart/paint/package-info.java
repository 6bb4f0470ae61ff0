/** The canvas, what its shapes cost, and their way to pixels or SVG. */
@NullMarked
package dev.tintype.generate.chart.paint;

import org.jspecify.annotations.NullMarked;
