package dev.rfun.dsl.library;

import dev.rfun.Direction;
import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Port;
import dev.rfun.dsl.core.Step;
import dev.rfun.dsl.core.Target;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.core.Variable;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Signature;
import dev.rfun.dsl.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A function that is made of operations.
 *
 * @param typing the types that it takes, given those that a call offers; a part stays unknown until
 *     it is decided
 * @param isOneWay whether it only computes read-only arguments
 * @param wraps whether a constant argument stands for its low bits, so that any hex pattern will do
 */
public record Primitive(
    String name,
    int arity,
    UnaryOperator<Signature> typing,
    Function<Signature, Ways> ways,
    boolean isOneWay,
    boolean wraps) {
  /**
   * The items of the result from those of the input, and back. A tuple has several items. Each
   * formula sees the items, then the read-only arguments.
   */
  public record Ways(
      List<Function<List<Term>, Term>> forward, List<Function<List<Term>, Term>> backward) {
    /** For one item each way. */
    public static Ways of(Operation forward, Operation backward) {
      return new Ways(List.of(applying(forward)), List.of(applying(backward)));
    }

    /** The opposite of {@link #of}. */
    public Operation operation(Direction direction) {
      return ((Term.Apply)
              (direction == Direction.FORWARD ? forward : backward).get(0).apply(List.of()))
          .operation();
    }

    public static Function<List<Term>, Term> applying(Operation operation) {
      return arguments -> new Term.Apply(operation, arguments, Span.NONE);
    }
  }

  /** A pair of operations at fixed types. Each takes the value, then the read-only arguments. */
  public static Primitive pair(String name, Operation forward, Operation backward) {
    List<Type> types = forward.parameters();
    Signature signature =
        new Signature(types.subList(1, types.size()), types.get(0), forward.result());
    return new Primitive(
        name,
        types.size() - 1,
        offered -> signature,
        unused -> Ways.of(forward, backward),
        false,
        false);
  }

  Primitive oneWay() {
    return new Primitive(name, arity, typing, ways, true, wraps);
  }

  Primitive wrapping() {
    return new Primitive(name, arity, typing, ways, isOneWay, true);
  }

  public CoreFunction instantiate(String instance, Signature signature) {
    Ways chosen = ways.apply(signature);
    List<Variable> parameters =
        signature.parameters().stream().map(type -> new Variable("k", type)).toList();
    List<Variable> inputs = items(signature.input(), chosen.backward().size());
    List<Variable> outputs = items(signature.output(), chosen.forward().size());
    Step solved =
        new Step.Solved(
            moves(chosen.forward(), inputs, parameters, outputs),
            moves(chosen.backward(), outputs, parameters, inputs),
            Span.NONE);
    return new CoreFunction(
        Target.forward(instance),
        new CoreFunction.Origin(name, CoreFunction.Kind.PRIMITIVE, Span.NONE),
        parameters,
        port(inputs),
        List.of(solved),
        port(outputs));
  }

  private static List<Variable> items(Type type, int count) {
    return (count == 1 ? List.of(type) : type.arguments())
        .stream().map(item -> new Variable("value", item)).toList();
  }

  private static Port port(List<Variable> items) {
    List<Term> terms = items.stream().<Term>map(item -> item.at(Span.NONE)).toList();
    return Port.of(terms.size() == 1 ? terms.get(0) : Term.tuple(terms, Span.NONE));
  }

  /** A formula may give a {@link Step.Check} its chance by being a {@link Checked}. */
  private static List<Step> moves(
      List<Function<List<Term>, Term>> formulas,
      List<Variable> known,
      List<Variable> parameters,
      List<Variable> results) {
    List<Term> arguments =
        Stream.concat(known.stream(), parameters.stream())
            .<Term>map(variable -> variable.readAt(Span.NONE))
            .toList();
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      if (formulas.get(i) instanceof Checked checked) {
        steps.add(
            new Step.Check(
                checked.condition().apply(arguments),
                checked.reason(),
                arguments.get(0),
                Span.NONE));
      }
      steps.add(
          new Step.Move(formulas.get(i).apply(arguments), results.get(i).at(Span.NONE), Span.NONE));
    }
    return steps;
  }

  /** A formula that holds only under a condition. */
  record Checked(
      Function<List<Term>, Term> condition, String reason, Function<List<Term>, Term> formula)
      implements Function<List<Term>, Term> {
    @Override
    public Term apply(List<Term> arguments) {
      return formula.apply(arguments);
    }
  }
}
