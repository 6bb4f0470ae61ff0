package dev.tintype.api.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.nio.AbstractNioChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Sits next to a socket, counts the bytes that pass, and can cut it off. */
final class SocketWatch extends ChannelDuplexHandler {
  private final Channel channel;
  private final Runnable onBytes;
  private final BooleanSupplier writing;

  private volatile boolean aborted;
  private @Nullable ChannelHandlerContext context;
  private long received;
  private long written;
  private long delivered;

  /**
   * @param onBytes runs before bytes that have come are passed on
   * @param writing whether an answer is still on its way out
   */
  SocketWatch(Channel channel, Runnable onBytes, BooleanSupplier writing) {
    this.channel = channel;
    this.onBytes = onBytes;
    this.writing = writing;
  }

  /** For any thread. Vert.x's own close would wait until the peer has read everything. */
  void abort() {
    aborted = true;
    if (channel.isRegistered()) {
      channel.eventLoop().execute(this::close);
    }
  }

  boolean isAborted() {
    return aborted;
  }

  long newlyReceived() {
    long fresh = received;
    received = 0;
    return fresh;
  }

  long newlyDelivered() {
    // The kernel reports room only once a third of its buffer is free, which hides a slow reader.
    if (writing.getAsBoolean() && channel.unsafe() instanceof AbstractNioChannel.NioUnsafe nio) {
      nio.forceFlush();
    }
    ChannelOutboundBuffer queue = channel.unsafe().outboundBuffer();
    long waiting = queue == null ? 0 : queue.totalPendingWriteBytes() - queue.currentProgress();
    long fresh = Math.max(0, written - waiting - delivered);
    delivered += fresh;
    return fresh;
  }

  @Override
  public void handlerAdded(ChannelHandlerContext added) {
    context = added;
  }

  @Override
  public void channelActive(ChannelHandlerContext active) {
    active.fireChannelActive();
    if (aborted) {
      close();
    }
  }

  private void close() {
    if (context != null && channel.isOpen()) {
      if (writing.getAsBoolean()) {
        // A reset, so that the kernel does not keep the unread bytes either.
        channel.config().setOption(ChannelOption.SO_LINGER, 0);
      }
      var _ = context.close();
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext reading, Object message) {
    if (aborted) {
      ReferenceCountUtil.release(message);
      return;
    }
    received += message instanceof ByteBuf bytes ? bytes.readableBytes() : 0;
    onBytes.run();
    reading.fireChannelRead(message);
  }

  @Override
  public void write(ChannelHandlerContext sending, Object message, ChannelPromise promise) {
    written += message instanceof ByteBuf bytes ? bytes.readableBytes() : 0;
    var _ = sending.write(message, promise);
  }
}
