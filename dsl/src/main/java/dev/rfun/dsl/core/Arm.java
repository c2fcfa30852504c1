package dev.rfun.dsl.core;

import dev.rfun.dsl.source.Span;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One way through a branch.
 *
 * @param given patterns for the read-only subjects, which are part of the tests at both ends
 * @param settled the arms, this one included, whose exit tests need not be run after this arm
 */
public record Arm(
    List<Term> given, Side entry, List<Step> steps, Side exit, Set<Integer> settled, Span span) {
  public Arm(List<Term> given, Side entry, List<Step> steps, Side exit, Span span) {
    this(given, entry, steps, exit, Set.of(), span);
  }

  /** What is settled in an arm that needs no exit test at all. */
  public static Set<Integer> upTo(int arm) {
    return IntStream.rangeClosed(0, arm).boxed().collect(Collectors.toSet());
  }

  public Arm mirror() {
    return new Arm(given, exit, Step.mirror(steps), entry, span);
  }

  public Arm withSteps(List<Step> changed) {
    return new Arm(given, entry, changed, exit, settled, span);
  }

  public Arm settling(Set<Integer> arms) {
    return new Arm(given, entry, steps, exit, arms, span);
  }
}
