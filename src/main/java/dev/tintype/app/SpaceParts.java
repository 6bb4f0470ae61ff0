package dev.tintype.app;

import dev.tintype.api.access.Identities;
import dev.tintype.images.spaces.KeyTable;
import dev.tintype.images.spaces.SpaceTable;
import dev.tintype.images.spaces.TicketTable;
import dev.tintype.images.spaces.Tokens;
import dev.tintype.platform.database.Database;

/** What tells callers apart. */
record SpaceParts(
    SpaceTable table, KeyTable keys, TicketTable tickets, Tokens tokens, Identities identities) {
  /** Blocks. */
  static SpaceParts assemble(Settings settings, Database database) {
    KeyTable keys = new KeyTable(database);
    TicketTable tickets = new TicketTable(database);
    Tokens tokens = Tokens.load(database).await();
    return new SpaceParts(
        new SpaceTable(database),
        keys,
        tickets,
        tokens,
        new Identities(
            settings.access().apiKeys(), tokens, keys, tickets, settings.database().maxStale()));
  }
}
