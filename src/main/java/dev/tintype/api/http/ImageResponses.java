package dev.tintype.api.http;

import static io.vertx.core.http.HttpHeaders.createOptimized;

import dev.tintype.images.spec.RenderSpec;
import dev.tintype.platform.cache.CacheKey;
import dev.tintype.platform.cache.PlannedResult;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.cache.Results;
import dev.tintype.platform.cache.Tier;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Answers with an image from a cache, rendering it only when it must. */
public final class ImageResponses {
  private static final CharSequence CACHE_STATUS = createOptimized("Cache-Status");
  private static final CharSequence MISS = createOptimized("tintype; fwd=miss");
  private static final CharSequence HIT = createOptimized("tintype; hit");
  private static final CharSequence MEMORY_HIT = createOptimized(HIT + "; detail=memory");
  private static final CharSequence DISK_HIT = createOptimized(HIT + "; detail=disk");
  private static final CharSequence SHARED_HIT = createOptimized(HIT + "; detail=shared");

  private final Results results;
  private final Duration maxAge;

  public ImageResponses(Results results, Duration maxAge) {
    this.results = results;
    this.maxAge = maxAge;
  }

  /**
   * For an image that any cache may keep, as long as its key or else the settings say.
   *
   * @return whether it was found in a store
   */
  public Future<Boolean> serve(Call call, PlannedResult planned) {
    Duration ttl = planned.key().ttl();
    return serve(call, planned, call.cacheControl(ttl.isZero() ? maxAge : ttl));
  }

  public Future<Boolean> serve(Call call, PlannedResult planned, String cacheControl) {
    return serve(call, planned, cacheControl, 200);
  }

  /** With another status than 200, for an image that stands in for a missing one. */
  public Future<Boolean> serve(Call call, PlannedResult planned, String cacheControl, int code) {
    CacheKey key = planned.key();
    if (code < 300 && Validators.namesTags(call) && isUnchanged(call, key)) {
      describe(call, key, cacheControl, HIT);
      return call.empty(304).map(false);
    }
    return results
        .obtain(planned, call)
        .compose(
            result ->
                send(call, code, key, cacheControl, status(result.foundIn()), result.rendered())
                    .map(result.foundIn() != null));
  }

  /** A POST only carries a drawing's input, and can have no 304, so it always gets the image. */
  private static boolean isUnchanged(Call call, CacheKey key) {
    if (call.request().method().equals(HttpMethod.POST)) {
      Validators.requireMatch(call, key.etag());
      return false;
    }
    return Validators.isUnchanged(call, key.etag());
  }

  /** The usual time for which other caches may keep an image. */
  public Duration maxAge() {
    return maxAge;
  }

  private static CharSequence status(@Nullable Tier foundIn) {
    return switch (foundIn) {
      case null -> MISS;
      case MEMORY -> MEMORY_HIT;
      case DISK -> DISK_HIT;
      case SHARED -> SHARED_HIT;
    };
  }

  /** For an image of which nothing is kept. */
  public static Future<Void> sendOnce(Call call, CacheKey key, Rendered rendered) {
    Validators.requireMatch(call, key.etag());
    return send(call, 200, key, "private, no-store", MISS, rendered);
  }

  /** The {@code Accept} header, if the spec leaves the format to it. */
  public static @Nullable String acceptFor(RenderSpec spec, Call call) {
    return spec.output().isAuto() ? varyOnAccept(call) : null;
  }

  /** Says that the answer depends on {@code Accept}, and returns that header. */
  public static @Nullable String varyOnAccept(Call call) {
    call.response().headers().add(HttpHeaders.VARY, "Accept");
    return call.header("Accept");
  }

  private static Future<Void> send(
      Call call,
      int code,
      CacheKey key,
      String cacheControl,
      CharSequence status,
      Rendered rendered) {
    describe(call, key, cacheControl, status);
    rendered.headers().forEach(call.response()::putHeader);
    return call.send(code, rendered.contentType(), rendered.bytes());
  }

  private static void describe(Call call, CacheKey key, String cacheControl, CharSequence status) {
    call.response()
        .putHeader(HttpHeaders.ETAG, key.etag())
        .putHeader(HttpHeaders.CACHE_CONTROL, cacheControl)
        .putHeader(CACHE_STATUS, status);
  }
}
