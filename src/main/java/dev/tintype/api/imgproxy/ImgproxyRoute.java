package dev.tintype.api.imgproxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.Disposition;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.routes.RenderAnswers;
import dev.tintype.api.syntax.SyntaxParts;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.format.Format;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers imgproxy's URLs. */
public final class ImgproxyRoute {
  private static final Logger LOG = LoggerFactory.getLogger(ImgproxyRoute.class);
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\w .()-]+");

  private final ImgproxySettings settings;
  private final SyntaxParts parts;
  private final ImgproxyFormats formats;
  private final ImgproxyImageFinder sources;
  private final Optional<ImageLocation> watermark;
  private final Optional<ImageLocation> fallback;
  private final String vary;

  /**
   * Blocks.
   *
   * @param writes whether the engine can write a format
   */
  public ImgproxyRoute(ImgproxySettings settings, SyntaxParts parts, Predicate<Format> writes) {
    this.settings = settings;
    this.parts = parts;
    this.formats = settings.formats.writtenBy(writes);
    this.sources = new ImgproxyImageFinder(settings.sources, parts.images());
    this.watermark = settings.watermark.map(sources::own);
    this.fallback = settings.fallback.image().map(sources::own);
    List<String> heard =
        new ArrayList<>(formats.offered().isEmpty() ? List.of() : List.of("Accept"));
    heard.addAll(settings.urls.takesHints() ? ImgproxyUrls.HINTS : List.of());
    this.vary = String.join(", ", heard);
    settings.notFollowed.forEach(
        name -> LOG.warn("{} is not followed; see docs/imgproxy.md", name));
  }

  public Endpoint endpoint() {
    return settings.path.endpoint(
        call ->
            Async.attempt(() -> answer(call))
                .recover(failure -> ImgproxyFailures.send(call, failure, parts.problems())));
  }

  private Future<Void> answer(Call call) {
    // The query is not signed, and means nothing.
    call.useParameters(Parameters.parse(""));
    String url = settings.path.rest(call);
    if (url.equals("/health") || url.equals(settings.healthPath)) {
      call.response().putHeader("Cache-Control", "no-cache");
      return call.send(200, "text/plain", Buffer.buffer("imgproxy is running"));
    }
    settings
        .headers
        .allowOrigin()
        .ifPresent(origin -> call.response().putHeader("Access-Control-Allow-Origin", origin));
    settings.secret.ifPresent(secret -> requireSecret(call, secret));
    ImgproxyUrls.Request request =
        settings.urls.read(url, name -> Objects.toString(call.header(name), ""));
    ImgproxyOptions options = request.options();
    if (options.expires > 0 && options.expires < Instant.now().getEpochSecond()) {
      throw new Problem(ErrorCode.NOT_FOUND, "The URL has expired.");
    }
    ImageLocation location =
        sources.find(request.source(), request.signed()).withCacheBuster(options.cacheBuster);
    Optional<ImageLocation> standIn = named(options.fallbackUrl, request).or(() -> fallback);
    RenderSpec spec = spec(request, call.header("Accept"));
    if (!vary.isEmpty()) {
      call.response().headers().add("Vary", vary);
    }
    call.response().putHeader("Content-Security-Policy", "sandbox; script-src 'none'");
    return parts
        .answers()
        .answer(
            call,
            new RenderAnswers.Request(location, standIn, spec),
            (planned, missing) -> send(call, request, planned, missing));
  }

  private static void requireSecret(Call call, String secret) {
    byte[] given = Objects.toString(call.header("Authorization"), "").getBytes(ISO_8859_1);
    if (!MessageDigest.isEqual(("Bearer " + secret).getBytes(UTF_8), given)) {
      throw new Problem(
          ErrorCode.FORBIDDEN, "Send the secret as \"Authorization: Bearer <secret>\".");
    }
  }

  /** A further image that the URL names keeps to the same rules as its source. */
  private Optional<ImageLocation> named(String source, ImgproxyUrls.Request request) {
    return source.isEmpty()
        ? Optional.empty()
        : Optional.of(sources.find(source, request.signed()));
  }

  private RenderSpec spec(ImgproxyUrls.Request request, @Nullable String accept) {
    ImgproxyOptions options = request.options();
    ImgproxyFraming framing = new ImgproxyFraming(options);
    Optional<ImageLocation> mark =
        options.markOpacity > 0
            ? named(options.markUrl, request).or(() -> watermark)
            : Optional.empty();
    if (options.markOpacity > 0 && mark.isEmpty()) {
      options.ignored.add("watermark");
    }
    double opacity = options.markOpacity * settings.watermarkOpacity;
    return new RenderSpec(
        framing,
        options.trim,
        options.keepsFrames(),
        // The plan has already laid the picture on any background.
        Rgba.WHITE,
        mark.map(image -> new Watermark(new Watermark.Located(image), framing, opacity))
            .orElse(null),
        options.keepCopyright || !options.stripMetadata,
        options.page,
        formats.output(options, accept));
  }

  private String cacheControl(CachePolicy caching, long expires, boolean standsIn) {
    boolean passes = settings.headers.passesThrough() && !standsIn;
    boolean stated = passes && !caching.ofSource().isEmpty();
    if (stated && !caching.doubtful() && expires <= 0) {
      return caching.ofSource();
    }
    Duration ttl = Duration.ofSeconds(standsIn ? settings.fallback.ttl() : settings.headers.ttl());
    long seconds = (stated ? caching.within(ttl) : caching.allowing(ttl)).toSeconds();
    long left = expires > 0 ? expires - Instant.now().getEpochSecond() : seconds;
    String header = "max-age=" + Math.clamp(left, 0L, seconds) + ", public";
    // Only what the source itself said is overruled by the operator's lifetime.
    return passes || caching.ofSource().isEmpty() ? caching.restriction().applyTo(header) : header;
  }

  private Future<?> send(
      Call call,
      ImgproxyUrls.Request request,
      RenderService.PlannedRendering planned,
      Optional<Throwable> missing) {
    ImgproxyOptions options = request.options();
    int wanted = settings.fallback.status();
    int status =
        missing.map(failure -> wanted == 0 ? ImgproxyFailures.status(failure) : wanted).orElse(200);
    call.ignore(ignored(options, planned));
    call.response().putHeader("Content-Disposition", disposition(request, planned.format()));
    String cacheControl = cacheControl(planned.caching(), options.expires, missing.isPresent());
    return parts.answers().send(call, planned, cacheControl, status);
  }

  private static List<String> ignored(
      ImgproxyOptions options, RenderService.PlannedRendering planned) {
    List<String> names = new ArrayList<>(options.ignored);
    if (options.raw) {
      names.add("raw");
    }
    if (!options.stripMetadata) {
      names.add("strip_metadata");
    }
    if (!options.format.isEmpty() && Format.named(options.format).isEmpty()) {
      names.add("format");
    }
    if (planned.rendition().plan().animated() && planned.image().frames() > options.maxFrames) {
      names.add("max_animation_frames");
    }
    return names;
  }

  private static String disposition(ImgproxyUrls.Request request, Format format) {
    ImgproxyOptions options = request.options();
    String stem =
        options.filename.isEmpty() && !request.encrypted()
            ? ImgproxyImageFinder.stem(request.source())
            : options.filename;
    Disposition disposition =
        Disposition.of(
            options.attachment, (stem.isEmpty() ? "image" : stem) + "." + format.extension());
    String name = String.valueOf(disposition.filename());
    return PLAIN_NAME.matcher(name).matches()
        ? (options.attachment ? "attachment" : "inline") + "; filename=\"" + name + "\""
        : disposition.header();
  }
}
