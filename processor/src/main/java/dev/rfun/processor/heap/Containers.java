package dev.rfun.processor.heap;

import static java.util.stream.Collectors.joining;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Spelling;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.support.Failures;
import dev.rfun.support.Lists;
import dev.rfun.support.Maps;
import dev.rfun.support.Trees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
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

  public static Operation unmodifiableView(Type type) {
    String kind = type instanceof Type.Sequence ? "List" : type.is(Declaration.SET) ? "Set" : "Map";
    return copying(
        type,
        "$[java.util.Collections].unmodifiable"
            + kind
            + "($["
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
        (values, site) ->
            Failures.present(values.get(0).equals(Variant.NULL) ? null : values.get(0), site));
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

  /** The operands are a key, whether it is there, and its value, for each key in turn. */
  public static Operation mapOf(Type map, List<Type> columns) {
    return new Operation(
        Operator.MAP_OF,
        Operation.Failure.NEVER,
        columns,
        map,
        IntStream.range(0, columns.size())
            .mapToObj(i -> "$" + i)
            .collect(
                joining(
                    ", ",
                    "$[" + Maps.class.getName() + "].<$result>of(new $[java.lang.Object][] {",
                    "})")),
        (values, site) -> {
          Map<Value, Value> entries = new LinkedHashMap<>();
          for (int i = 0; i < values.size(); i += 3) {
            if (Operations.isTrue(values.get(i + 1))) {
              entries.put(values.get(i), values.get(i + 2));
            }
          }
          return Trees.ofMap(entries);
        });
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
