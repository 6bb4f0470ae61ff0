package dev.tintype.platform.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.work.Permits;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** Signed URLs for reading objects, so that a bucket can be read like any HTTP server. */
public final class S3Links implements AutoCloseable {
  private static final Duration LIFETIME = Duration.ofMinutes(15);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int THREADS = 2;
  private static final int AT_ONCE = 64;

  private final S3Settings settings;
  private final AwsCredentialsProvider credentials;
  private final S3Presigner usual;

  /** They own nothing but the shared credentials, so one that is evicted needs no closing. */
  private final LoadingCache<String, S3Presigner> byRegion =
      Caffeine.newBuilder().maximumSize(64).executor(Runnable::run).build(this::presigner);

  /** The regions that S3 has named for buckets. Both names are short. */
  private final Cache<String, String> regions =
      Caffeine.newBuilder().maximumSize(1024).executor(Runnable::run).build();

  private final WorkerExecutor signing;
  private final Permits places =
      new Permits(AT_ONCE, PATIENCE, "Too many requests wait for S3 credentials.");

  /** Blocks. The settings' bucket and prefix do not matter. */
  public S3Links(Vertx vertx, String setting, S3Settings settings) {
    this.settings = settings;
    this.credentials =
        settings.credentials() == null
            ? DefaultCredentialsProvider.builder().build()
            : StaticCredentialsProvider.create(settings.credentials());
    try {
      usual = presigner(Objects.toString(settings.region(), ""));
    } catch (SdkClientException e) {
      throw new StartupException(
          setting + ": cannot set up S3 (is AWS_REGION set?): " + e.getMessage(), e);
    }
    // Off the event loops, because the SDK blocks while it fetches credentials.
    signing = vertx.createSharedWorkerExecutor("tintype-s3-links", THREADS);
  }

  private S3Presigner presigner(String region) {
    S3Presigner.Builder builder =
        S3Presigner.builder()
            .credentialsProvider(credentials)
            .serviceConfiguration(
                S3Configuration.builder()
                    .pathStyleAccessEnabled(settings.pathStyle())
                    .checksumValidationEnabled(false)
                    .build());
    if (settings.endpoint() != null) {
      builder.endpointOverride(settings.endpoint());
    }
    if (!region.isEmpty()) {
      builder.region(Region.of(region));
    }
    return builder.build();
  }

  /** Where the bucket is thought to be. Empty for the SDK's choice. */
  public String region(String bucket) {
    return Objects.toString(regions.getIfPresent(bucket), Objects.toString(settings.region(), ""));
  }

  /** Notes where S3 says that the bucket is. */
  public void move(String bucket, String region) {
    regions.put(bucket, region);
  }

  /**
   * @param version null for the latest
   */
  public Future<String> sign(String region, String bucket, String key, @Nullable String version) {
    GetObjectRequest get =
        GetObjectRequest.builder().bucket(bucket).key(key).versionId(version).build();
    return places
        .with(
            1,
            () ->
                signing.executeBlocking(
                    () ->
                        (region.equals(Objects.toString(settings.region(), ""))
                                ? usual
                                : byRegion.get(region))
                            .presignGetObject(
                                request ->
                                    request.signatureDuration(LIFETIME).getObjectRequest(get))
                            .url()
                            .toString(),
                    false))
        .timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .recover(
            failure ->
                Future.failedFuture(
                    failure instanceof Problem
                        ? failure
                        : new Problem(
                            ErrorCode.SOURCE_FAILED,
                            "This server has no credentials for the bucket.",
                            failure)));
  }

  @Override
  public void close() {
    usual.close();
  }
}
