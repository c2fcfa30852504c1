package dev.rfun.processor.body;

import static java.util.Objects.requireNonNull;

import dev.rfun.Direction;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Target;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.model.Compiler;
import dev.rfun.processor.model.Method;
import dev.rfun.processor.source.Subset;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** A method of the interface, at the types of one call. */
record OwnMethod(Reading reading, Method method, List<Type> parameters, Type result, Span span)
    implements Form.Callable {
  @Override
  public Target reversible() {
    Method forward = reading.model.inverses().get(method);
    return forward == null
        ? Target.forward(reading.bodies.context.functionOf(method))
        : new Target(reading.bodies.context.functionOf(forward), Direction.BACKWARD);
  }

  @Override
  public Operation pure() {
    if (method.element().getModifiers().contains(Modifier.PRIVATE)) {
      throw Subset.outside(
          span,
          "a private helper that calls itself",
          "The generated class must be able to call it: make it default or static.");
    }
    if (!isDeclared()) {
      new HelperCalls(reading).requirePure(method.element(), parameters, span);
    }
    String receiver =
        method.isOverridable()
            ? ""
            : reading.compiler.reference(
                    (TypeElement) requireNonNull(method.element().getEnclosingElement()))
                + ".";
    return Operations.call(
        receiver + Compiler.member(method.element()), 0, parameters, result, method.isInexact());
  }

  @Override
  public boolean isDeclared() {
    return reading.model.isDeclared(method);
  }

  @Override
  public boolean isReversible() {
    return isDeclared() || reading.bodies.context.isReversible(method);
  }
}
