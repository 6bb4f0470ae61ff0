package dev.tintype.platform.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.platform.database.ConnectFailure.Kind;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.function.Consumer;

/**
 * Shows the client each message of a login only if the {@link LoginRules} allow it. By itself, the
 * client binds the channel when it is offered SCRAM, but also sends its password to whoever asks
 * for it, and accepts a server that skips its own proof.
 */
final class LoginGuard extends ByteToMessageDecoder {
  private static final int HEADER = 5;
  private static final int MAX_MESSAGE = 64 * 1024;

  private static final int OK = 0;
  private static final int CLEARTEXT = 3;
  private static final int MD5 = 5;
  private static final int SASL = 10;
  private static final int SASL_CONTINUE = 11;
  private static final int SASL_FINAL = 12;

  private static final String BINDING_REMEDY =
      ". Give the user a SCRAM password and connect with nothing in between that ends TLS, or"
          + " replace channel_binding=require with sslmode=verify-full";

  private enum Stage {
    START,
    SCRAM_BEGUN,
    SCRAM_ANSWERED,
    CREDENTIALS_DONE,
    ACCEPTED,
    FAILED
  }

  private final LoginRules rules;
  private final boolean encrypted;
  private final Consumer<Throwable> onFailure;
  private Stage stage = Stage.START;

  LoginGuard(LoginRules rules, boolean encrypted, Consumer<Throwable> onFailure) {
    this.rules = rules;
    this.encrypted = encrypted;
    this.onFailure = onFailure;
  }

  /**
   * Stands before the client's codec, and listens behind it: on a wrong proof from the server, the
   * codec throws, but would go on to accept the login.
   */
  void surround(ChannelPipeline pipeline, String codec) {
    pipeline.addBefore(codec, null, this);
    pipeline.addAfter(
        codec,
        null,
        new ChannelInboundHandlerAdapter() {
          @Override
          public void exceptionCaught(ChannelHandlerContext context, Throwable error) {
            if (stage != Stage.ACCEPTED) {
              fail(context, error);
            }
            context.fireExceptionCaught(error);
          }
        });
  }

  /** One message a call, so that the client has dealt with it before the next is judged. */
  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (stage == Stage.FAILED) {
      in.skipBytes(in.readableBytes());
      return;
    }
    if (in.readableBytes() < HEADER) {
      return;
    }
    try {
      int length = in.getInt(in.readerIndex() + 1);
      if (length < Integer.BYTES || length > MAX_MESSAGE) {
        throw new ConnectFailure(Kind.UNREACHABLE, "the answer is not PostgreSQL's");
      }
      if (in.readableBytes() > length) {
        ByteBuf message = in.readSlice(length + 1);
        judge(message);
        out.add(message.retain());
        if (message.getByte(0) == 'Z') {
          context.executor().execute(() -> leave(context));
        }
      }
    } catch (ConnectFailure e) {
      fail(context, e);
    }
  }

  private void leave(ChannelHandlerContext context) {
    if (!context.isRemoved()) {
      context.pipeline().remove(this);
    }
  }

  private void judge(ByteBuf message) {
    byte type = message.getByte(0);
    if (type == 'R' && message.readableBytes() >= HEADER + Integer.BYTES) {
      stage = next(message.getInt(HEADER), message);
    } else if (type != 'E' && type != 'N' && stage != Stage.ACCEPTED) {
      throw unsafe("the server skipped the login");
    }
  }

  private Stage next(int request, ByteBuf message) {
    return switch (request) {
      case OK ->
          stage == Stage.START
              ? begin(LoginRules.NONE, false, Stage.ACCEPTED)
              : step(Stage.CREDENTIALS_DONE, Stage.ACCEPTED);
      case CLEARTEXT -> begin(LoginRules.PASSWORD, false, Stage.CREDENTIALS_DONE);
      case MD5 -> begin(LoginRules.MD5, false, Stage.CREDENTIALS_DONE);
      case SASL ->
          begin(
              LoginRules.SCRAM,
              encrypted && message.toString(ISO_8859_1).contains("SCRAM-SHA-256-PLUS\0"),
              Stage.SCRAM_BEGUN);
      case SASL_CONTINUE -> step(Stage.SCRAM_BEGUN, Stage.SCRAM_ANSWERED);
      case SASL_FINAL -> step(Stage.SCRAM_ANSWERED, Stage.CREDENTIALS_DONE);
      default ->
          throw new ConnectFailure(
              Kind.REFUSED,
              "the server asks for GSSAPI or the like; allow scram-sha-256 or cert in pg_hba.conf");
    };
  }

  private Stage begin(String method, boolean binds, Stage then) {
    String offer = "the server's login method is " + method;
    if (rules.mustBind() && !binds) {
      throw unsafe(
          "channel_binding=require, but " + offer + ", without channel binding" + BINDING_REMEDY);
    }
    if (!rules.methods().contains(method)) {
      throw unsafe(offer + ", which require_auth does not allow; change that, or pg_hba.conf");
    }
    return step(Stage.START, then);
  }

  private Stage step(Stage from, Stage to) {
    if (stage != from) {
      throw unsafe("the server did not complete the login in order");
    }
    return to;
  }

  private void fail(ChannelHandlerContext context, Throwable cause) {
    stage = Stage.FAILED;
    onFailure.accept(cause);
    var _ = context.close();
  }

  private static ConnectFailure unsafe(String message) {
    return new ConnectFailure(Kind.UNSAFE, message);
  }
}
