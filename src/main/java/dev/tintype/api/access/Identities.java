package dev.tintype.api.access;

import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.spaces.Credential;
import dev.tintype.images.spaces.KeyTable;
import dev.tintype.images.spaces.SpaceKey;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.TicketTable;
import dev.tintype.images.spaces.Tokens;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells from an {@code Authorization} header who is calling. Only a token's first use needs a
 * query.
 */
public final class Identities {
  private static final Identity ANYONE = new Identity.Admin(-1);
  private static final long CACHE_SIZE = 96 << 20;
  private static final int ENTRY_BYTES = 900;
  private static final int LIST_ITEM_BYTES = 250;

  private final ApiKeys admins;
  private final Tokens tokens;
  private final ImageIndex<Optional<Credential>> known;

  private final KeyTable keys;
  private final TicketTable tickets;

  public Identities(
      List<String> adminKeys,
      Tokens tokens,
      KeyTable keys,
      TicketTable tickets,
      Duration maxStale) {
    this.admins = new ApiKeys(adminKeys);
    this.tokens = tokens;
    this.keys = keys;
    this.tickets = tickets;
    // That a token is gone is remembered too, since none comes back.
    this.known = new ImageIndex<>(this::lookUp, Identities::bytes, CACHE_SIZE, maxStale);
  }

  private Future<Optional<Credential>> lookUp(String hash) {
    return keys.find(hash)
        .compose(
            key ->
                key.isPresent()
                    ? Future.succeededFuture(key.map(Credential.class::cast))
                    : tickets.find(hash).map(ticket -> ticket.map(Credential.class::cast)));
  }

  private static int bytes(Optional<Credential> credential) {
    return ENTRY_BYTES
        + (credential.orElse(null) instanceof Ticket ticket
            ? LIST_ITEM_BYTES * (ticket.ownership().tags().size() + ticket.types().size())
            : 0);
  }

  /** To be told of deletions, by the tokens' hashes. */
  public ImageIndex<?> index() {
    return known;
  }

  public boolean hasAdminKeys() {
    return !admins.isEmpty();
  }

  /** Fails only for a token that cannot be checked while the database is down. */
  public Future<Identity> identify(@Nullable String header) {
    int admin = admins.find(header);
    if (admin >= 0) {
      return Future.succeededFuture(new Identity.Admin(admin));
    }
    String token = ApiKeys.tokenIn(header);
    if (!Tokens.hasPrefix(token)) {
      return Future.succeededFuture(admins.isEmpty() ? ANYONE : new Identity.Nobody());
    }
    if (!tokens.isOwn(token)) {
      return Future.succeededFuture(new Identity.Nobody());
    }
    return known
        .find(Tokens.hash(token))
        .map(found -> found.map(Identities::identity).orElse(new Identity.Nobody()));
  }

  /** An expired ticket may still finish the uploads that it began. */
  private static Identity identity(Credential credential) {
    return switch (credential) {
      case SpaceKey key -> key.hasExpired() ? new Identity.Nobody() : new Identity.Member(key);
      case Ticket ticket -> new Identity.TicketHolder(ticket);
    };
  }
}
