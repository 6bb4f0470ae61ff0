package dev.tintype;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives every {@code await()} time to spare, since other JVMs run tests on the same cores. */
public final class DefaultWait implements BeforeAllCallback {
  @Override
  public void beforeAll(ExtensionContext context) {
    // Under the default idle and render timeouts, which must not pass for a shorter one.
    Awaitility.setDefaultTimeout(Duration.ofSeconds(18));
  }
}
