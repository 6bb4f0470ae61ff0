package dev.tintype.platform.storage;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.ResponseBytes;
import software.amazon.awssdk.core.SdkPlugin;
import software.amazon.awssdk.core.async.AsyncRequestBody;
import software.amazon.awssdk.core.async.AsyncResponseTransformer;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.http.nio.netty.SdkEventLoopGroup;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3AsyncClient;
import software.amazon.awssdk.services.s3.S3AsyncClientBuilder;
import software.amazon.awssdk.services.s3.model.DeleteObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Calls to one bucket, bounded in number and time. They fail with a {@link Problem}. */
final class S3Bucket implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 64;
  private static final int MAX_CALLS = 1024;
  private static final int THREADS = 2;
  private static final int ATTEMPTS = 2;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(1);
  private static final Duration CALL_TIMEOUT = Duration.ofSeconds(4);

  /** An upload gets this much longer than other calls: a second for each megabyte. */
  private static final long BYTES_PER_MILLISECOND = 1000;

  private final S3Settings settings;
  private final SdkEventLoopGroup threads =
      SdkEventLoopGroup.builder().numberOfThreads(THREADS).build();
  private final S3AsyncClient client;
  private final WorkerExecutor starter;
  private final Semaphore calls = new Semaphore(MAX_CALLS);

  /** Blocks. */
  S3Bucket(Vertx vertx, S3Settings settings) {
    this.settings = settings;
    this.client = connect(settings, threads);
    this.starter = vertx.createSharedWorkerExecutor("tintype-s3", THREADS);
  }

  private static S3AsyncClient connect(S3Settings settings, SdkEventLoopGroup threads) {
    S3AsyncClientBuilder builder =
        S3AsyncClient.builder()
            .httpClientBuilder(
                NettyNioAsyncHttpClient.builder()
                    .eventLoopGroup(threads)
                    .maxConcurrency(MAX_CONNECTIONS)
                    .connectionTimeout(CONNECT_TIMEOUT)
                    .connectionAcquisitionTimeout(CALL_TIMEOUT)
                    .writeTimeout(CALL_TIMEOUT))
            .overrideConfiguration(
                all ->
                    all.apiCallTimeout(CALL_TIMEOUT)
                        .retryStrategy(
                            AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(ATTEMPTS)
                                .build()))
            // Many servers other than Amazon's refuse the SDK's trailing checksums.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .forcePathStyle(settings.pathStyle());
    if (settings.endpoint() != null) {
      builder.endpointOverride(settings.endpoint());
    }
    if (settings.region() != null) {
      builder.region(Region.of(settings.region()));
    }
    if (settings.credentials() != null) {
      builder.credentialsProvider(StaticCredentialsProvider.create(settings.credentials()));
    }
    try {
      return builder.build();
    } catch (SdkClientException e) {
      throw new StartupException(
          Backend.SETTING + ": cannot set up S3 (is AWS_REGION set?): " + e.getMessage(), e);
    }
  }

  /**
   * @param sha256 in hex, for the server to check; null for none
   */
  Future<Void> put(
      String key, long size, @Nullable String sha256, Supplier<AsyncRequestBody> body) {
    Duration timeout = CALL_TIMEOUT.plusMillis(size / BYTES_PER_MILLISECOND);
    String checksum =
        sha256 == null || !settings.sendsChecksums()
            ? null
            : Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha256));
    PutObjectRequest request =
        PutObjectRequest.builder()
            .bucket(settings.bucket())
            .key(key)
            .checksumSHA256(checksum)
            .overrideConfiguration(
                AwsRequestOverrideConfiguration.builder().apiCallTimeout(timeout).build())
            .build();
    return call("PutObject", timeout, () -> client.putObject(request, body.get()))
        .recover(failure -> Future.failedFuture(checksum == null ? failure : withHint(failure)))
        .mapEmpty();
  }

  /** A server that does not know the checksum's header calls the request bad or not implemented. */
  private static Throwable withHint(Throwable failure) {
    Throwable refusal = failure.getCause();
    if (status(refusal) != 400 && status(refusal) != 501) {
      return failure;
    }
    String hint =
        "%s. If the server takes no checksums, set %s=when_required"
            .formatted(refusal, S3Settings.CHECKSUMS);
    return explain(new IOException(hint, refusal));
  }

  /** Up to {@code limit} bytes from the offset. */
  Future<ResponseBytes<GetObjectResponse>> get(String key, long offset, long limit) {
    GetObjectRequest request =
        GetObjectRequest.builder()
            .bucket(settings.bucket())
            .key(key)
            .range("bytes=" + offset + "-" + (offset + limit - 1))
            .build();
    return call(
        "GetObject",
        CALL_TIMEOUT,
        () -> client.getObject(request, AsyncResponseTransformer.toBytes()));
  }

  /** Succeeds also when there is no such object. */
  Future<Void> delete(String key) {
    // Sent once, since the answer to a second attempt says nothing of the first.
    SdkPlugin once =
        config ->
            config.overrideConfiguration(
                config.overrideConfiguration().toBuilder()
                    .retryStrategy(AwsRetryStrategy.doNotRetry())
                    .build());
    DeleteObjectRequest request =
        DeleteObjectRequest.builder()
            .bucket(settings.bucket())
            .key(key)
            .overrideConfiguration(override -> override.addPlugin(once))
            .build();
    return call("DeleteObject", CALL_TIMEOUT, () -> client.deleteObject(request))
        .<Void>mapEmpty()
        // Some servers answer 404 where Amazon answers 204.
        .recover(
            failure ->
                isMissing(failure) ? Future.succeededFuture() : Future.failedFuture(failure));
  }

  Future<Void> check() {
    return call(
            "HeadBucket",
            CALL_TIMEOUT,
            () -> client.headBucket(request -> request.bucket(settings.bucket())))
        .mapEmpty();
  }

  static boolean isMissing(Throwable failure) {
    return Problem.from(failure).code() == ErrorCode.NOT_FOUND;
  }

  private <T> Future<T> call(
      String operation, Duration timeout, Supplier<CompletableFuture<T>> request) {
    return RequestTrace.current()
        .call(
            "S3." + operation,
            Map.of("aws.s3.bucket", settings.bucket()),
            () -> send(timeout, request));
  }

  /** Starts on a thread of its own, because the SDK blocks while it fetches credentials. */
  private <T> Future<T> send(Duration timeout, Supplier<CompletableFuture<T>> request) {
    if (!calls.tryAcquire()) {
      return Future.failedFuture(explain(new IOException("Too many calls to S3 are under way")));
    }
    long giveUp = System.nanoTime() + timeout.toNanos();
    return starter
        .executeBlocking(
            () -> {
              // A write sent after its caller gave up could outlive its claim.
              if (System.nanoTime() - giveUp > 0) {
                throw new IOException("The call to S3 waited too long to start");
              }
              return request.get();
            },
            false)
        .compose(Async::onContext)
        .andThen(_ -> calls.release())
        .timeout(timeout.plus(CONNECT_TIMEOUT).toMillis(), TimeUnit.MILLISECONDS)
        .recover(failure -> Future.failedFuture(explain(failure)));
  }

  private static Problem explain(Throwable failure) {
    if (failure instanceof NoSuchKeyException) {
      return RemoteBlobStore.missing();
    }
    if (failure instanceof NoSuchBucketException) {
      return new Problem(
          ErrorCode.DEPENDENCY_UNAVAILABLE, "The storage bucket does not exist.", failure);
    }
    return status(failure) == 507
        ? new Problem(ErrorCode.STORAGE_FULL, "Storage has no space left.", failure)
        : new Problem(ErrorCode.DEPENDENCY_UNAVAILABLE, "Storage does not answer.", failure);
  }

  static int status(@Nullable Throwable failure) {
    return failure instanceof S3Exception refusal ? refusal.statusCode() : 0;
  }

  @Override
  public void close() {
    client.close();
    // Left to the SDK, this would wait two seconds for nothing.
    var _ = threads.eventLoopGroup().shutdownGracefully(0, 1, TimeUnit.SECONDS);
  }
}
