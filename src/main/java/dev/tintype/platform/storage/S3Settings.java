package dev.tintype.platform.storage;

import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;

/**
 * A bucket, and how to reach it. What is null is left to the AWS SDK to find.
 *
 * @param prefix empty, or ending in a slash
 * @param sendsChecksums whether a write carries its hash for the server to check
 */
public record S3Settings(
    String bucket,
    String prefix,
    @Nullable URI endpoint,
    @Nullable String region,
    @Nullable AwsCredentials credentials,
    boolean pathStyle,
    boolean sendsChecksums)
    implements Backend {
  static final String CHECKSUMS = "AWS_REQUEST_CHECKSUM_CALCULATION";

  private static final String PATH_STYLE = "TINTYPE_S3_PATH_STYLE";

  private static final String KEY_ID = "AWS_ACCESS_KEY_ID";
  private static final String SECRET_KEY = "AWS_SECRET_ACCESS_KEY";
  private static final Pattern OWN_OBJECT =
      Pattern.compile("(?i)[0-9a-f]{2}/[0-9a-f]{64}|derived/(generated|[0-9a-f]{64})/");
  private static final Pattern LOCATION =
      Pattern.compile("(?i:s3)://(\\w[\\w.-]{1,253}\\w)((?:/(?!\\.\\.?(?:/|$))[\\w.=-]+){0,20})/?");

  static Optional<Boolean> readPathStyle(Environment env) {
    return env.text(PATH_STYLE).map(_ -> env.flag(PATH_STYLE, false));
  }

  static S3Settings parse(Environment env, String name, String location) {
    Matcher parts = LOCATION.matcher(location);
    if (!parts.matches()) {
      // The value is not repeated: someone may have put a key in it.
      throw StartupException.setting(
          name,
          "expected file, postgres or s3://bucket/prefix, with names of letters, digits and . _ -");
    }
    return read(env, parts.group(1), (parts.group(2) + "/").substring(1));
  }

  /** A bucket on the server that the {@code AWS_} variables name. */
  public static S3Settings read(Environment env, String bucket, String prefix) {
    Optional<URI> endpoint =
        endpoint(env, "AWS_ENDPOINT_URL_S3").or(() -> endpoint(env, "AWS_ENDPOINT_URL"));
    return new S3Settings(
        bucket,
        prefix,
        endpoint.orElse(null),
        env.text("AWS_REGION")
            .or(() -> env.text("AWS_DEFAULT_REGION"))
            .orElse(endpoint.isPresent() ? "us-east-1" : null),
        credentials(env),
        readPathStyle(env).orElse(endpoint.isPresent()),
        env.choice(CHECKSUMS, "when_supported", "when_required").equals("when_supported"));
  }

  /** Whether the service may keep an object of its own there. */
  public boolean holds(String otherBucket, String key) {
    // Some servers take several slashes for one.
    String plain = key.replaceAll("/+", "/").replaceFirst("^/", "");
    return bucket.equalsIgnoreCase(otherBucket)
        && plain.startsWith(prefix)
        && OWN_OBJECT.matcher(plain.substring(prefix.length())).lookingAt();
  }

  private static Optional<URI> endpoint(Environment env, String name) {
    return env.text(name).map(value -> parseEndpoint(name, value));
  }

  private static URI parseEndpoint(String name, String value) {
    String expected = "expected a URL such as https://s3.example.com:9000";
    try {
      URI url = new URI(value);
      if (!value.matches("https?://[^@?#]+") || url.getHost() == null) {
        throw StartupException.setting(name, expected);
      }
      return url;
    } catch (URISyntaxException e) {
      throw StartupException.setting(name, expected);
    }
  }

  private static @Nullable AwsCredentials credentials(Environment env) {
    Optional<String> id = env.secret(KEY_ID);
    Optional<String> key = env.secret(SECRET_KEY);
    if (id.isEmpty() && key.isEmpty()) {
      return null;
    }
    if (id.isEmpty() || key.isEmpty()) {
      throw StartupException.setting(
          id.isEmpty() ? KEY_ID : SECRET_KEY,
          "set both " + KEY_ID + " and " + SECRET_KEY + ", or neither");
    }
    Optional<String> token = env.secret("AWS_SESSION_TOKEN");
    return token.isPresent()
        ? AwsSessionCredentials.create(id.get(), key.get(), token.get())
        : AwsBasicCredentials.create(id.get(), key.get());
  }
}
