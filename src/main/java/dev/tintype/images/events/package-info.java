/** What has happened to images, and the webhooks that are told of it. Triggers write the events. */
@NullMarked
package dev.tintype.images.events;

import org.jspecify.annotations.NullMarked;
