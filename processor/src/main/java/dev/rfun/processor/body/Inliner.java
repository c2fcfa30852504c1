package dev.rfun.processor.body;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.rfun.dsl.core.CallGraph;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Heap;
import dev.rfun.processor.source.Code;
import dev.rfun.processor.source.Declarations;
import dev.rfun.processor.source.Subset;
import dev.rfun.processor.source.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads a call as the body of its method. The generated class cannot call a private method, a
 * method without a result is only its checks and updates, and some helpers cannot be run backward
 * as calls.
 */
final class Inliner {
  private final Reading reading;
  private final Set<ExecutableElement> active = new HashSet<>();
  private final Map<ExecutableElement, List<ExecutableElement>> privateCallees = new HashMap<>();

  Inliner(Reading reading) {
    this.reading = reading;
  }

  /** Returns whether the solver has asked for the body of this call. */
  boolean isChosen(Invocation call) {
    return reading.expansions.includes(call.expansion()) && !active.contains(call.method());
  }

  static boolean takesFunction(Invocation call) {
    return call.arguments().stream()
        .anyMatch(argument -> argument.referent(Heap.Transient.class) != null);
  }

  /** For a method of another class, which nothing may override. */
  static boolean isFixed(Invocation call) {
    return Declarations.isStatic(call.method())
        || Declarations.ownerOf(call.method()).getKind() == ElementKind.RECORD;
  }

  /** Returns whether a private method reaches itself through private methods. */
  boolean isRecursive(ExecutableElement method) {
    return new CallGraph<>(List.of(method), this::privateCallees).isRecursive(method);
  }

  private List<ExecutableElement> privateCallees(ExecutableElement method) {
    return privateCallees.computeIfAbsent(
        method,
        unused -> {
          List<ExecutableElement> callees = new ArrayList<>();
          Code code = reading.sources.codeOf(method);
          if (code != null) {
            Syntax.scan(
                code.tree(),
                tree -> {
                  if ((tree instanceof MethodInvocationTree || tree instanceof MemberReferenceTree)
                      && !code.isLocal(tree)
                      && code.element(tree) instanceof ExecutableElement callee
                      && callee.getKind() == ElementKind.METHOD
                      && callee.getModifiers().contains(Modifier.PRIVATE)) {
                    callees.add(callee);
                  }
                });
          }
          return callees;
        });
  }

  @Nullable Node expand(Invocation call) {
    return reading.expansions.read(call.expansion(), () -> inline(call));
  }

  @Nullable Node inline(Invocation call) {
    if (!active.add(call.method())) {
      throw Subset.outside(
          call.span(),
          "recursion in a method that is private or returns nothing",
          "Use a loop, or a default method that returns its result.");
    }
    Node self =
        call.receiver() == null ? null : reading.converter.present(call.receiver(), call.span());
    List<Node> arguments = new ArrayList<>();
    for (VariableElement parameter : call.method().getParameters()) {
      Node argument = call.arguments().get(arguments.size());
      Type type = reading.type(parameter.asType());
      // A wide parameter has left the argument at its own type.
      arguments.add(
          argument.holdsHandle() || type.contains(Type.Parameter.class::isInstance)
              ? argument
              : reading.converter.convert(argument, type, call.span()));
    }
    try {
      Node result =
          call.isCreation()
              ? new RecordReader(reading).delegation(call, arguments)
              : reading.invoke(call.method(), self, arguments, call.result(), call.span());
      if (call.result() == null) {
        reading.heap.reachable(arguments).forEach(reading.heap.elements()::endUpdate);
      }
      return result;
    } finally {
      active.remove(call.method());
    }
  }
}
