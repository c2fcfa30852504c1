package dev.rfun.processor;

import dev.rfun.processor.testing.Compiled;
import dev.rfun.processor.testing.LowLimits;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Classes that an earlier release generated run on today's runtime. Each jar in {@code released}
 * holds the interfaces of {@code accepted} as that release compiled them: never build one again.
 */
@ExtendWith(LowLimits.class)
class ReleasedClassesTest {
  @TestFactory
  Stream<DynamicTest> obeyTheLaw() throws Exception {
    Compiled released = Compiled.in(Path.of(getClass().getResource("/released/0.1.0.jar").toURI()));
    return AcceptedProgramsTest.tests(released, /* comparesSharing= */ false);
  }
}
