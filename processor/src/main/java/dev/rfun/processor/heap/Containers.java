package dev.rfun.processor.heap;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Spelling;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.support.Failures;
import dev.rfun.support.Lists;
import dev.rfun.support.Trees;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operations that make the objects of the heap. */
public final class Containers {
  private Containers() {}

  static Operation cloning(Type array) {
    return copying(array, "$[" + Failures.class.getName() + "].present($0, $site).clone()");
  }

  static Operation changeableCopy(Type list) {
    return copying(
        list,
        "new $[java.util.ArrayList]<$item>($["
            + Failures.class.getName()
            + "].present($0, $site))");
  }

  public static Operation unmodifiableView(Type list) {
    return copying(
        list,
        "$[java.util.Collections].unmodifiableList($["
            + Failures.class.getName()
            + "].present($0, $site))");
  }

  private static Operation copying(Type type, String template) {
    return new Operation(
        Operator.SAME,
        Operation.Failure.REFUSES_ARGUMENTS,
        List.of(type),
        type,
        template,
        (values, site) -> Value.list(Trees.toList(values.get(0), site)));
  }

  static Operation appending(Type list) {
    return Operations.total(
        Operator.FRESH,
        "$[" + Lists.class.getName() + "].<$item>concatenate($[java.util.List].of($0, $1))",
        values -> Value.list(values.stream().flatMap(part -> part.asList().stream()).toList()),
        list,
        list,
        list);
  }

  public static Node asSet(Graph graph, Node list, Type set, Span span) {
    if (list.is(Variant.NIL)) {
      return graph.unique(
          new Form.Op(
              Operations.total(
                  Operator.FRESH,
                  "new $[java.util.HashSet]<$item>()",
                  unused -> Trees.ofSet(Set.of()),
                  set),
              List.of(),
              null,
              null),
          set,
          span);
    }
    return unwritten(
        graph,
        "a set drops the order and the repeats of a list",
        set,
        span,
        values -> Trees.ofSet(new HashSet<>(values.get(0).asList())),
        list);
  }

  /** A step that loses items. It has no Java: a body that needs it to run is refused. */
  public static Node unwritten(
      Graph graph,
      String loss,
      Type result,
      Span span,
      @Nullable Function<List<Value>, Value> meaning,
      Node... operands) {
    Operation operation =
        Operation.foreign(Stream.of(operands).map(Node::type).toList(), result, "")
            .written(Spelling.ByType.UNWRITTEN)
            .evaluating(
                meaning == null
                    ? null
                    : (values, site) -> {
                      Trees.toList(values.get(0), site);
                      return meaning.apply(values);
                    });
    return graph.unique(new Form.Op(operation, List.of(operands), null, loss), result, span);
  }
}
