package dev.rfun.processor;

import static java.util.Objects.requireNonNull;

import dev.rfun.Bijection;
import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.CoreProgram;
import dev.rfun.dsl.source.Finding;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Span;
import dev.rfun.processor.classes.Lens;
import dev.rfun.processor.model.JavaBody;
import dev.rfun.processor.model.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the functions of one interface drop, each with the functions that it calls. */
final class Droppings {
  private final Map<String, JavaBody> bodies;
  private final Function<String, Lens> ofFunction;

  Droppings(Map<String, JavaBody> bodies) {
    this.bodies = bodies;
    Lens nothing = new Lens();
    this.ofFunction = name -> bodies.containsKey(name) ? bodies.get(name).lens() : nothing;
  }

  Lens.Whole of(String function) {
    return Lens.Whole.of(List.of(ofFunction.apply(function)), ofFunction);
  }

  boolean isLens(String function) {
    return !of(function).allDropped().isEmpty();
  }

  /** For a program that has no other errors. */
  List<Finding> check(CoreProgram program) {
    List<Finding> findings = new ArrayList<>();
    bodies.forEach(
        (name, body) -> {
          Method method = body.method();
          method.drops().stream()
              .filter(path -> !of(name).drops(List.of(path.split("\\.", -1))))
              .forEach(
                  path ->
                      findings.add(
                          Message.BAD_DROPS.at(
                              method.span(),
                              method.name(),
                              path,
                              "is carried after all",
                              "Remove it from the list, or leave it out of the result.")));
          body.lens().strays().forEach((callee, span) -> refuse(callee, span, findings));
          if (body.lens().inSets().stream().anyMatch(this::isLens)) {
            body.remarks().doubt("two items of a set may differ only in what is dropped");
          }
          if (isLens(name) && method.has(Bijection.class)) {
            findings.add(Message.MISSED_VALUE.at(method.span(), method.name(), "it drops fields"));
          }
        });
    program.all().stream()
        .filter(
            function ->
                function.origin().kind() != CoreFunction.Kind.JAVA
                    && !function.target().isBackward())
        .flatMap(function -> function.calls().stream())
        .forEach(call -> refuse(call.target().definition(), call.span(), findings));
    return findings;
  }

  private void refuse(String callee, Span span, List<Finding> findings) {
    if (isLens(callee)) {
      findings.add(
          Message.OUTSIDE_SUBSET.at(
              span,
              "this use of '"
                  + requireNonNull(bodies.get(callee)).method().name()
                  + "', which drops fields,",
              "Call it forward from a Java body, on a part of the input that the body does not also read."));
    }
  }
}
