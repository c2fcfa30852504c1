package dev.rfun.processor.emit;

import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.Rewriter;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.core.Variable;
import dev.rfun.dsl.library.Operations;
import java.util.HashMap;
import java.util.Map;

/**
 * Takes the variables that nothing reads out of the patterns of classes, so that their getters are
 * not called.
 */
final class UnreadFields {
  private UnreadFields() {}

  static CoreFunction dropped(CoreFunction function) {
    Map<Variable, Integer> otherUses = new HashMap<>();
    Rewriter.visiting(
            term -> {
              if (term instanceof Term.Read read) {
                otherUses.merge(read.variable(), 1, Integer::sum);
              } else if (term instanceof Term.Var bound) {
                otherUses.merge(bound.variable(), 1, Integer::sum);
              } else if (term instanceof Term.Construct && term.type().isClass()) {
                term.parts().stream()
                    .filter(Term.Var.class::isInstance)
                    .forEach(
                        part -> otherUses.merge(((Term.Var) part).variable(), -1, Integer::sum));
              }
            })
        .function(function);
    return function.origin().kind() != CoreFunction.Kind.JAVA
        ? function
        : new Rewriter() {
          @Override
          protected Term node(Term term) {
            return term instanceof Term.Construct && term.type().isClass()
                ? term.withParts(
                    term.parts().stream()
                        .map(
                            part ->
                                part instanceof Term.Var bound
                                        && otherUses.getOrDefault(bound.variable(), 0) == 0
                                    ? Operations.unset(part.type()).on(part.span())
                                    : part)
                        .toList())
                : term;
          }
        }.function(function);
  }
}
