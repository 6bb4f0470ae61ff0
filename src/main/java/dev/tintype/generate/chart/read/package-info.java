/** Turns a Chart.js configuration into the model, and remembers what it left unread. */
@NullMarked
package dev.tintype.generate.chart.read;

import org.jspecify.annotations.NullMarked;
