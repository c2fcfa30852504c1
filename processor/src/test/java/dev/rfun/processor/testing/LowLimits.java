package dev.rfun.processor.testing;

import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A random number can ask a loop or a recursion for billions of rounds. */
public final class LowLimits implements BeforeAllCallback, AfterAllCallback {
  private static final List<String> LIMITS = List.of("rfun.maxDepth", "rfun.maxIterations");

  @Override
  public void beforeAll(ExtensionContext context) {
    LIMITS.forEach(limit -> System.setProperty(limit, "20000"));
  }

  @Override
  public void afterAll(ExtensionContext context) {
    LIMITS.forEach(System::clearProperty);
  }
}
