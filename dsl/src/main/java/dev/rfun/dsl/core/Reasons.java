package dev.rfun.dsl.core;

import dev.rfun.internal.BodyReasons;

/** Why a run has no result, in the words of both back ends. */
public final class Reasons {
  public static final String NO_MATCH = BodyReasons.NO_MATCH;
  public static final String NO_ARM = BodyReasons.NO_ARM;
  public static final String EARLIER_ARM =
      "it also fits an earlier branch, so the other direction would not come back here";
  public static final String OWN_TEST = "it fails the exit test of its branch";
  public static final String LOOP_ENTRY = "the loop's entry condition does not hold at the start";
  public static final String LOOP_REENTRY =
      "the loop's entry condition holds again after the start";

  private Reasons() {}

  /** Returns whether a read-only subject, rather than an input, is why no arm matches. */
  public static boolean blamesSubject(Step.Branch branch) {
    return !branch.subjects().isEmpty()
        && branch.arms().stream()
            .flatMap(arm -> arm.entry().tests().stream())
            .flatMap(test -> test.shapes().stream())
            .allMatch(Term.Var.class::isInstance);
  }
}
