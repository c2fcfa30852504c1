package dev.rfun.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rfun.processor.testing.Compiled;
import dev.rfun.processor.testing.LowLimits;
import dev.rfun.processor.testing.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every method of the interfaces in {@code accepted} compiles without a warning, and obeys the law.
 */
@ExtendWith(LowLimits.class)
class AcceptedProgramsTest {
  private static final List<String> INTERFACES =
      List.of("TypedData", "TypedLibrary", "JavaData", "JavaNumbers");

  /** Random inputs hardly ever pass the checks of these, which other tests call. */
  private static final Set<String> RARELY_DEFINED = Set.of("otherBack", "viaInverse", "versioned");

  private static List<Compiled> builds;

  @BeforeAll
  static void compile(@TempDir Path folder) {

    Map<String, String> files =
        INTERFACES.stream()
            .map(name -> "accepted/" + name + ".java")
            .collect(Collectors.toMap(path -> path, Compiled::resource));
    builds =
        List.of(
            Compiled.of(folder.resolve("plain"), files).clean(),
            Compiled.of(folder.resolve("verified"), files, "-Arfun.verify").clean());
  }

  @TestFactory
  Stream<DynamicTest> obeyTheLaw() {
    return builds.stream().flatMap(build -> tests(build, /* comparesSharing= */ true));
  }

  static Stream<DynamicTest> tests(Compiled compiled, boolean comparesSharing) {
    return INTERFACES.stream()
        .flatMap(
            name -> {
              Subject subject = compiled.instance("accepted." + name + "Impl");
              assertThat(subject.functions()).isNotEmpty();
              return subject.functions().stream()
                  .map(
                      function ->
                          DynamicTest.dynamicTest(
                              name + "." + function,
                              () ->
                                  assertWithMessage("inputs with a result")
                                      .that(
                                          subject
                                              .checkLaw(function, 400, 1, comparesSharing)
                                              .defined())
                                      .isAtLeast(RARELY_DEFINED.contains(function) ? 0 : 20)));
            });
  }
}
