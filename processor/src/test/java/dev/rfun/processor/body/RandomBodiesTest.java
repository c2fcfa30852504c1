package dev.rfun.processor.body;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rfun.processor.testing.LowLimits;
import dev.rfun.processor.testing.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random bodies are refused, or agree with themselves and obey the law. The system properties
 * {@code rfun.bodies} and {@code rfun.seed} set their number and the seed.
 */
@ExtendWith(LowLimits.class)
class RandomBodiesTest {
  private static final int BATCH = 250;
  private static final long SEED = Long.getLong("rfun.seed", 1);
  private static final int ROUNDS = 150;
  private static final String VERDICT =
      "(?s)\\[rfun:(loses-information|collision|covered-leaf|outside-subset|unproved|unreachable-branch|impure)].*";

  private final List<String> faults = new ArrayList<>();
  private int refused;
  private int acceptedRisks;

  @Test
  void noBodyOnNumbersBreaksTheLaw(@TempDir Path folder) {
    checkAll(folder, new BodyGenerator(SEED)::next);
  }

  @Test
  void noBodyOnObjectsBreaksTheLaw(@TempDir Path folder) {
    ObjectBodyGenerator generator = new ObjectBodyGenerator(SEED);
    checkAll(folder, () -> new BodyGenerator.Body(generator.next(), false));
  }

  private void checkAll(Path folder, Supplier<BodyGenerator.Body> generator) {
    int count = Integer.getInteger("rfun.bodies", 100);
    for (int done = 0; done < count; done += BATCH) {
      List<BodyGenerator.Body> bodies =
          Stream.generate(generator).limit(Math.min(BATCH, count - done)).toList();
      List<String> sources = bodies.stream().map(BodyGenerator.Body::source).toList();
      Batch batch = new Batch(folder.resolve("from" + done), sources);
      Batch verified =
          new Batch(
              folder.resolve("verified" + done),
              IntStream.range(0, sources.size())
                  .mapToObj(i -> batch.isAccepted(i) ? sources.get(i) : "")
                  .toList(),
              "-Arfun.verify");
      for (int i = 0; i < bodies.size(); i++) {
        try {
          check(bodies.get(i), batch, verified, i);
        } catch (AssertionError fault) {
          faults.add(bodies.get(i).source() + "\n" + fault.getMessage());
        }
      }
    }
    assertEquals("", String.join("\n\n", faults));
    assertTrue(refused > count / 20 && acceptedRisks > count / 20, "both verdicts are common");
  }

  private void check(BodyGenerator.Body body, Batch batch, Batch verified, int index) {
    List<Batch.Report> reports = batch.reports(index);
    assertTrue(
        reports.stream().allMatch(report -> !body.isLossless() && report.text().matches(VERDICT)),
        reports::toString);
    if (!batch.isAccepted(index)) {
      refused++;
      return;
    }
    Subject.Tally tally = batch.subject(index).checkLaw("f", ROUNDS, index);
    assertEquals(tally, verified.subject(index).checkLaw("f", ROUNDS, index), "with -Arfun.verify");
    if (body.isLossless()) {
      assertEquals(0, tally.refusedByChecks(), "inputs that only the body takes");
    } else {
      acceptedRisks++;
    }
  }
}
