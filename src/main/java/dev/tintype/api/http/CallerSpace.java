package dev.tintype.api.http;

import dev.tintype.api.access.Identity;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Space;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.Uploader;
import java.util.Optional;

/** The spaces that a request acts on, for routes that need a key or a ticket. */
public final class CallerSpace {
  private static final String HEADER = "Tintype-Space";

  private CallerSpace() {}

  /** Where it may find a record or an upload by its id. */
  public static Reach reach(Call call) {
    return call.identity() instanceof Identity.Admin ? Reach.ALL : new Reach(name(call));
  }

  /** The one that it lists and uploads to. */
  public static String name(Call call) {
    Optional<String> named =
        Optional.ofNullable(call.header(HEADER)).map(String::strip).filter(text -> !text.isEmpty());
    if (call.identity() instanceof Identity.Admin) {
      return named.map(text -> Space.checkedName(HEADER, text)).orElse(Space.DEFAULT);
    }
    String own = call.identity().space().orElseThrow();
    if (named.isPresent() && !named.get().equals(own)) {
      throw Problem.about(HEADER, ErrorCode.FORBIDDEN, "Only an admin may name another space.");
    }
    return own;
  }

  public static Uploader uploader(Call call) {
    return new Uploader(name(call), ticket(call));
  }

  public static Optional<Ticket> ticket(Call call) {
    return call.identity() instanceof Identity.TicketHolder(Ticket ticket)
        ? Optional.of(ticket)
        : Optional.empty();
  }

  /** A ticket fixes whose an image is, so what its holder says of that is named as ignored. */
  public static void noteIgnored(Call call, Labels given) {
    ticket(call).ifPresent(_ -> call.ignore(given.ownership().given()));
  }
}
