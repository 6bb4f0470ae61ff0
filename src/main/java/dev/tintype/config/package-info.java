/** Reading and checking settings. Each feature keeps its own settings record. */
@NullMarked
package dev.tintype.config;

import org.jspecify.annotations.NullMarked;
