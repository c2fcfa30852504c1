package dev.rfun.processor.graph;

import dev.rfun.dsl.source.Refusal;
import java.io.Serial;

/**
 * The code that is being read throws whenever it gets here. In an arm, that only rules the arm out.
 */
public final class AlwaysThrows extends Refusal {
  @Serial private static final long serialVersionUID = 1L;

  public AlwaysThrows(Refusal unlessInArm) {
    super(unlessInArm.finding());
  }

  /** For code that may not be reached, such as a round of a loop. */
  public Refusal elsewhere() {
    return new Refusal(finding());
  }
}
