/** A checked chart. It knows neither how it was read nor how it is drawn. */
@NullMarked
package dev.tintype.generate.chart.model;

import org.jspecify.annotations.NullMarked;
