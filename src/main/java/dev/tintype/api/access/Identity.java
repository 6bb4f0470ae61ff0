package dev.tintype.api.access;

import dev.tintype.images.spaces.Scope;
import dev.tintype.images.spaces.SpaceKey;
import dev.tintype.images.spaces.Ticket;
import java.util.Optional;

/** Who is calling. It is decided once for a request. */
public sealed interface Identity {
  /** A caller with no key, or a wrong one. */
  record Nobody() implements Identity {}

  /**
   * @param key its place in {@code TINTYPE_API_KEYS}; -1 where none is set, and anyone is an admin
   */
  record Admin(int key) implements Identity {}

  record Member(SpaceKey key) implements Identity {}

  record TicketHolder(Ticket ticket) implements Identity {}

  default boolean has(Scope scope) {
    return this instanceof Admin
        || (this instanceof Member(SpaceKey key) && key.scopes().contains(scope));
  }

  /** Whether it sent a key or a ticket that is right. */
  default boolean isProven() {
    return !(this instanceof Nobody || (this instanceof Admin(int key) && key < 0));
  }

  /** Empty for an admin, who has all, and for nobody. */
  default Optional<String> space() {
    return switch (this) {
      case Member(SpaceKey key) -> Optional.of(key.space());
      case TicketHolder(Ticket ticket) -> Optional.of(ticket.space());
      case Admin _, Nobody _ -> Optional.empty();
    };
  }
}
