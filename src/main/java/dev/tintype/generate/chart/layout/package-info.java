/** Decides where each part of a chart goes, and puts it on the canvas. */
@NullMarked
package dev.tintype.generate.chart.layout;

import org.jspecify.annotations.NullMarked;
