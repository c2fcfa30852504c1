package dev.rfun.dsl.core;

import dev.rfun.UndefinedException;
import dev.rfun.Value;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A pure function, with all that the back ends need to know of it.
 *
 * @param operator its meaning for the prover
 * @param evaluator null if it is the user's code, which the compiler never runs
 * @param isStricter whether it refuses values that the user's Java, which it stands for, would take
 */
public record Operation(
    Operator operator,
    Failure failure,
    List<Type> parameters,
    Type result,
    Spelling spelling,
    @Nullable Evaluator evaluator,
    boolean isStricter) {
  /** How an operation can fail. Arithmetic that refuses is exact; other arithmetic wraps. */
  public enum Failure {
    NEVER,
    /** With an {@link UndefinedException} for its site. */
    REFUSES,
    /** Like {@link #REFUSES}, but only for null, or because of the arguments after the first. */
    REFUSES_ARGUMENTS,
    /** With any exception, which the enclosing function turns into a refusal. */
    THROWS
  }

  /** Computes on tree forms. */
  public interface Evaluator {
    Value apply(List<Value> arguments, String site);
  }

  public Operation(
      Operator operator,
      Failure failure,
      List<Type> parameters,
      Type result,
      String template,
      @Nullable Evaluator evaluator) {
    this(operator, failure, parameters, result, new Spelling.Template(template), evaluator, false);
  }

  /** Code that the compiler does not understand. */
  public static Operation foreign(List<Type> parameters, Type result, String template) {
    return new Operation(Operator.OTHER, Failure.THROWS, parameters, result, template, null);
  }

  public Operation failing(Failure other) {
    return new Operation(operator, other, parameters, result, spelling, evaluator, isStricter);
  }

  public Operation meaning(Operator other) {
    return new Operation(other, failure, parameters, result, spelling, evaluator, isStricter);
  }

  public Operation written(Spelling other) {
    return new Operation(operator, failure, parameters, result, other, evaluator, isStricter);
  }

  public Operation evaluating(@Nullable Evaluator other) {
    return new Operation(operator, failure, parameters, result, spelling, other, isStricter);
  }

  public Operation stricter() {
    return new Operation(operator, failure, parameters, result, spelling, evaluator, true);
  }

  public Operation retyped(UnaryOperator<Type> change) {
    return new Operation(
        operator,
        failure,
        parameters.stream().map(change).toList(),
        change.apply(result),
        spelling,
        evaluator,
        isStricter);
  }

  public boolean is(Spelling.ByType kind) {
    return spelling.equals(kind);
  }

  public Term on(Span span, Term... arguments) {
    return new Term.Apply(this, List.of(arguments), span);
  }
}
