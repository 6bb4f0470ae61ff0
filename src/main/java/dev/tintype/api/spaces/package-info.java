/** The routes of spaces, keys, tickets, events and webhooks. */
@NullMarked
package dev.tintype.api.spaces;

import org.jspecify.annotations.NullMarked;
