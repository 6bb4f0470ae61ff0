package dev.tintype.platform.database;

import com.ongres.scram.common.exception.ScramRuntimeException;
import io.netty.handler.codec.DecoderException;
import io.vertx.pgclient.PgException;
import java.io.Serial;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;

/** Why no connection was made, written for an operator. */
final class ConnectFailure extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  static final String STARTING = "57P03";

  enum Kind {
    /** No route yet, no name yet, no answer in time, or a server that is starting. */
    UNREACHABLE,
    /** It answers, but is not the server that takes writes. */
    WRONG_ROLE,
    /** The server, or TLS, said no. */
    REFUSED,
    /** The server offers less than the URL demands. */
    UNSAFE
  }

  private final Kind kind;

  ConnectFailure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  static ConnectFailure of(Throwable cause) {
    if (cause instanceof DecoderException && cause.getCause() instanceof SSLException tls) {
      return of(tls);
    }
    String text = Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    return switch (cause) {
      case ConnectFailure known -> known;
      case ScramRuntimeException _ -> new ConnectFailure(Kind.UNSAFE, "the login failed: " + text);
      case SSLException _ -> new ConnectFailure(Kind.REFUSED, "SSL failed: " + text);
      case PgException error ->
          new ConnectFailure(
              STARTING.equals(error.getSqlState()) ? Kind.UNREACHABLE : Kind.REFUSED,
              text.contains("unsupported startup parameter")
                  ? text
                      + ". A pooler does not pass options or schema on: take them out of the URL,"
                      + " and use ALTER ROLE ... SET instead"
                  : text);
      default -> new ConnectFailure(Kind.UNREACHABLE, text);
    };
  }

  /** Has the kind of the one that is likeliest to pass. */
  static ConnectFailure join(List<ConnectFailure> failures) {
    return new ConnectFailure(
        failures.stream().map(ConnectFailure::kind).sorted().findFirst().orElseThrow(),
        failures.stream().map(Throwable::getMessage).distinct().collect(Collectors.joining("; ")));
  }

  ConnectFailure at(DatabaseTarget.Host host) {
    return new ConnectFailure(kind, host + ": " + getMessage());
  }

  Kind kind() {
    return kind;
  }

  /** Whether waiting may help. */
  boolean mayPass() {
    return kind == Kind.UNREACHABLE || kind == Kind.WRONG_ROLE;
  }
}
