package dev.tintype.api.transport;

import static java.util.Objects.requireNonNull;

import dev.tintype.api.transport.Connections.Reason;
import dev.tintype.api.transport.HeldBytes.Hold;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerAdapter;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.AttributeKey;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.internal.http.HttpServerRequestInternal;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Watches one caller's socket, and ends it when the caller is too slow. Requests only move
 * counters, which one timer for the connection looks at. Use it on its event loop.
 */
public final class Connection {
  /** Longer than a proxy's keep-alive, and than an upload's wait for a worker. */
  public static final Duration SILENCE = Duration.ofMinutes(5);

  /** How long a body that nobody wants is read and dropped. */
  public static final Duration DRAIN_TIME = Duration.ofSeconds(5);

  static final long IN_USE = Long.MAX_VALUE;

  private static final AttributeKey<Connection> KEY = AttributeKey.valueOf("tintype.connection");
  private static final String DECODER = "httpDecoder";
  private static final long NEVER = Long.MIN_VALUE;
  private static final long TICK = Duration.ofMillis(500).toNanos();
  private static final int MAX_PIPELINED = 128;

  /** The objects of a request whose answer waits, roughly. */
  private static final int REQUEST_BYTES = 8 * 1024;

  private static final int HEADER_BYTES = 48;

  /** Bytes a second. Slower readers give way when memory is short. */
  private static final int BRISK = 64 * 1024;

  private final Channel channel;
  private final Connections all;
  private final ConnectionLimits limits;
  private final Pace pace;
  private final SocketWatch socket;
  private volatile long uselessSince = System.nanoTime();
  private volatile boolean readsSlowly;
  private long lastTick = System.nanoTime();
  private long lastBytes = System.nanoTime();
  private long headSince = System.nanoTime();
  private boolean multiplexed;
  private boolean inBody;
  private int pipelined;
  private int requests;
  private int waitsForPeer;
  private int writes;
  private long writeBytes;
  private boolean wasWriting;

  private @Nullable Hold backlog;

  /** What to run as each pipelined request gets its turn. */
  private final Deque<Runnable> queued = new ArrayDeque<>();

  Connection(Channel channel, Connections all, ConnectionLimits limits) {
    this.channel = channel;
    this.all = all;
    this.limits = limits;
    this.pace = new Pace(limits);
    this.socket = new SocketWatch(channel, this::bytesCame, () -> writes > 0);
  }

  /** The check that Vert.x's router makes before it looks for a route. */
  public static boolean hasValidHost(HttpServerRequest request) {
    return ((HttpServerRequestInternal) request).isValidAuthority();
  }

  public static Connection of(HttpServerRequest request) {
    return requireNonNull(((ConnectionBase) request.connection()).channel().attr(KEY).get());
  }

  void install() {
    channel.attr(KEY).set(this);
    channel.pipeline().addFirst(socket, new Ticker());
  }

  /** Once the connection is known to speak HTTP/1. */
  static void watchRequests(ChannelPipeline pipeline) {
    Connection connection = pipeline.channel().attr(KEY).get();
    if (connection != null && pipeline.get(DECODER) != null) {
      pipeline.addAfter(DECODER, null, connection.new RequestWatch());
    }
  }

  public ConnectionLimits limits() {
    return limits;
  }

  public boolean isMultiplexed() {
    return multiplexed;
  }

  public void requestBegan(HttpVersion version) {
    multiplexed = version == HttpVersion.HTTP_2;
    if (multiplexed) {
      headSince = NEVER;
      inBody = false;
    } else {
      pipelined--;
      Optional.ofNullable(queued.poll()).ifPresent(Runnable::run);
    }
    requests++;
    uselessSince = IN_USE;
  }

  public void requestEnded() {
    requests--;
    noteIfIdle();
  }

  /** Between these two calls, a request is held up by its caller and not by the service. */
  public void peerWaitBegan() {
    waitsForPeer++;
  }

  public void peerWaitEnded() {
    waitsForPeer--;
  }

  public void writeBegan(int bytes) {
    writes++;
    writeBytes += bytes;
  }

  public void writeEnded(int bytes) {
    writes--;
    writeBytes -= bytes;
    noteIfIdle();
  }

  private void noteIfIdle() {
    if (requests == 0 && writes == 0) {
      uselessSince = System.nanoTime();
      readsSlowly = false;
    }
  }

  /**
   * Counts a large body against the bound on unread answers.
   *
   * @param body the same object for all who share it
   * @param forced whether it counts even if there is no room
   * @return what to run once it is sent, or nothing if it may not be
   */
  public Optional<Runnable> hold(Object body, long size, long own, boolean forced) {
    Hold hold = new Hold(body, size, own);
    return all.hold(this, hold, forced)
        ? Optional.of(() -> all.release(this, hold))
        : Optional.empty();
  }

  /**
   * Counts a request that shares its connection with others under way, as an answer is counted. The
   * bound on connections covers one request for each.
   */
  public Optional<Runnable> holdRequest(
      String target, Iterable<Map.Entry<String, String>> headers) {
    long characters = target.length();
    for (Map.Entry<String, String> header : headers) {
      characters += header.getKey().length() + header.getValue().length() + HEADER_BYTES;
    }
    // A head is held as it came and as it was parsed.
    return hold(this, 0, REQUEST_BYTES + 2 * characters, false);
  }

  /** Whether other HTTP/2 streams are under way beside the latest. */
  public boolean hasOtherStreams() {
    return multiplexed && requests > 1;
  }

  /** Since when it has been idle or stalled, or {@link #IN_USE}. For any thread. */
  long uselessSince() {
    return uselessSince;
  }

  /** For any thread. */
  boolean readsSlowly() {
    return readsSlowly;
  }

  /** For any thread. */
  void abort() {
    socket.abort();
  }

  private void tick() {
    long now = System.nanoTime();
    long elapsed = now - lastTick;
    lastTick = now;
    long sent = socket.newlyDelivered();
    long received = socket.newlyReceived();
    boolean blocked = wasWriting && writes > 0;
    wasWriting = writes > 0;
    pace.record(blocked ? elapsed : 0, sent);
    readsSlowly = blocked && sent * 1e9 < (double) BRISK * elapsed;
    if (requests > 0 || writes > 0) {
      boolean waiting = blocked || (waitsForPeer > 0 && waitsForPeer >= requests);
      boolean stalled = waiting && (sent + received) * 1e9 < (double) limits.minRate() * elapsed;
      uselessSince = stalled ? Math.min(uselessSince, now) : IN_USE;
    } else {
      checkIdle(now);
    }
    if (blocked && pace.nanosLeft() <= 0) {
      all.drop(this, Reason.SLOW_READER);
    }
    countBacklog(blocked);
    // Vert.x's idle timeout would do the same, but by reading the clock at every read and write.
    if (sent + received > 0) {
      lastBytes = now;
    } else if (now - lastBytes > SILENCE.toNanos()) {
      abort();
    }
  }

  private void checkIdle(long now) {
    long idle = now - Math.min(uselessSince, now);
    long grace = limits.grace().toNanos();
    if (headSince != NEVER && Math.min(idle, now - headSince) > grace) {
      all.drop(this, Reason.SLOW_HEAD);
    } else if (idle > (inBody ? grace + DRAIN_TIME.toNanos() : SILENCE.toNanos())) {
      all.drop(this, Reason.IDLE);
    }
  }

  private void bytesCame() {
    if (!multiplexed && !inBody && headSince == NEVER) {
      headSince = System.nanoTime();
    }
  }

  /** Small answers count only once they are seen to wait, which spares the usual request a lock. */
  private void countBacklog(boolean blocked) {
    if (backlog != null) {
      all.release(this, backlog);
      backlog = null;
    }
    if (blocked && writes > 1) {
      backlog = new Hold(this, 0, writeBytes + (long) writes * REQUEST_BYTES);
      all.hold(this, backlog, true);
    }
  }

  /** Starts the timer. It is a handler because a channel has no event loop when it is set up. */
  private final class Ticker extends ChannelHandlerAdapter {
    @Override
    public void handlerAdded(ChannelHandlerContext added) {
      long period = Math.min(TICK, limits.grace().toNanos() / 2);
      Future<?> timer =
          added
              .executor()
              .scheduleWithFixedDelay(Connection.this::tick, period, period, TimeUnit.NANOSECONDS);
      channel
          .closeFuture()
          .addListener(
              _ -> {
                timer.cancel(false);
                all.forget(Connection.this);
              });
    }
  }

  /** Sits behind the HTTP/1 decoder, and sees requests before Vert.x queues them. */
  private final class RequestWatch extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext reading, Object message) {
      if (message instanceof HttpRequest request) {
        headSince = NEVER;
        inBody = true;
        if (!socket.isAborted() && !mayQueue(request)) {
          all.drop(Connection.this, Reason.PIPELINING);
        }
      }
      if (message instanceof LastHttpContent) {
        inBody = false;
      }
      if (socket.isAborted()) {
        ReferenceCountUtil.release(message);
      } else {
        reading.fireChannelRead(message);
      }
    }

    private boolean mayQueue(HttpRequest request) {
      pipelined++;
      return requests + pipelined <= 1
          || (pipelined <= MAX_PIPELINED
              && holdRequest(request.uri(), request.headers()).map(queued::add).isPresent());
    }
  }
}
