package dev.rfun.processor.body;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rfun.processor.body.ClassGenerator.Slip;
import dev.rfun.processor.testing.Subject;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random classes and mappers. The system properties {@code rfun.seed} and {@code rfun.bodies} draw
 * others, and more.
 */
class RandomClassesTest {
  private static final long SEED = Long.getLong("rfun.seed", 1);
  private static final int COUNT = Integer.getInteger("rfun.bodies", 60);

  @TempDir Path folder;

  private Stream<DynamicTest> each(IntFunction<Slip> slips, BiConsumer<Batch, Integer> check) {
    List<String> bodies =
        IntStream.range(0, COUNT)
            .mapToObj(i -> new ClassGenerator(SEED * COUNT + i, slips.apply(i)).members())
            .toList();
    Batch batch = new Batch(folder, bodies);
    return IntStream.range(0, COUNT)
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    bodies.get(i).substring(bodies.get(i).indexOf("default")),
                    () -> check.accept(batch, i)));
  }

  @TestFactory
  Stream<DynamicTest> aRightMapperIsInvertedExactly() {
    return each(
        i -> Slip.NONE,
        (batch, i) -> {
          assertThat(batch.reports(i)).isEmpty();
          Subject.Tally tally = batch.subject(i).checkLaw("f", 100, i);
          assertThat(tally.defined()).isGreaterThan(0);
          assertThat(tally.refusedByChecks()).isEqualTo(0);
        });
  }

  @TestFactory
  Stream<DynamicTest> aSlipIsAnErrorThatNamesItsField() {
    return each(
        i -> List.copyOf(EnumSet.complementOf(EnumSet.of(Slip.NONE))).get(i % 3),
        (batch, i) -> {
          assertThat(batch.isAccepted(i)).isFalse();
          assertWithMessage("%s", batch.reports(i))
              .that(
                  batch.reports(i).stream()
                      .anyMatch(
                          report ->
                              report
                                  .text()
                                  .matches(
                                      "(?s)\\[rfun:loses-information][^\n]*'f1'.*both give.*")))
              .isTrue();
        });
  }
}
