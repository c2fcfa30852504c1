package dev.rfun.dsl.passes;

import dev.rfun.dsl.core.Rewriter;
import dev.rfun.dsl.core.Step;
import java.util.List;

/**
 * Drops the halves of solved steps that run in the other direction, and the checks that
 * constructors make.
 */
final class ForwardOnly extends Rewriter {
  @Override
  protected Step step(Step step) {
    return super.step(
        step instanceof Step.Solved solved
            ? new Step.Solved(
                solved.forward().stream().filter(ForwardOnly::runs).toList(),
                List.of(),
                step.span())
            : step);
  }

  private static boolean runs(Step step) {
    return !(step instanceof Step.Check check && check.kind() == Step.Check.Kind.CONSTRUCTOR);
  }
}
