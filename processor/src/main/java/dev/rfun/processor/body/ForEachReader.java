package dev.rfun.processor.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.VariableTree;
import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.graph.Region;
import dev.rfun.processor.heap.Containers;
import dev.rfun.processor.heap.Contents;
import dev.rfun.processor.heap.Contents.Filling;
import dev.rfun.processor.heap.Contents.Items;
import dev.rfun.processor.heap.Heap;
import dev.rfun.processor.heap.State;
import dev.rfun.processor.source.Subset;
import dev.rfun.support.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a loop over items: it fills a list, or it only reads them and updates locals and arrays.
 */
record ForEachReader(Reading reading) {
  void read(EnhancedForLoopTree loop) {
    Span span = reading.span(loop.getExpression());
    Node items = reading.expressions.reference(loop.getExpression());
    Consumer<Node> round =
        item -> {
          VariableTree variable = loop.getVariable();
          reading.assign(
              requireNonNull(reading.element(variable)),
              reading.converter.convert(
                  item, reading.declaredType(variable), reading.span(variable)));
          LoopReader.runRound(reading, loop.getStatement());
        };
    LoopReader state = new LoopReader(reading, List.of(loop));
    run(items, state, reading.mentionedIn(List.of(loop.getStatement())), round, span);
  }

  /** {@code items.forEach(item -> out.add(…))}. */
  void lambda(Invocation call) {
    run(
        call.live(0),
        new LoopReader(reading, List.of(), call.live()),
        call.arguments(),
        item -> Closure.run(reading, call.live(1), List.of(item), null, call.span()),
        call.span());
  }

  private void run(
      Node items, LoopReader state, List<Node> mentioned, Consumer<Node> round, Span span) {
    if (!(items.type() instanceof Type.Sequence sequence) || items.type().equals(Builtin.STRING)) {
      throw Subset.outside(
          span, "a for-each over a " + items.type(), "Loop over a List or an array.");
    }
    List<Node> filled =
        state.changedBy(sequence.element(), round, span).stream()
            .filter(object -> !Heap.isArray(object.type()))
            .toList();
    if (filled.isEmpty()) {
      Node array =
          sequence.form() == Type.Form.ARRAY
              ? items
              : withRandomAccess(reading.heap.items(items, span), span);
      state.counted(
          reading.graph.number(0, Type.Kind.INT, span),
          reading.heap.elements().length(array, span),
          1,
          span,
          index -> round.accept(reading.heap.elements().load(array, index.named("i"), span)));
    } else if (filled.size() > 1 || !state.assigned().isEmpty() || filled.contains(items)) {
      throw changesMore(span);
    } else {
      fill(filled.get(0), reading.heap.items(items, span), mentioned, round, span);
    }
  }

  private Node withRandomAccess(Node list, Span span) {
    return reading.graph.op(
        new Operation(
            Operator.OTHER,
            Operation.Failure.THROWS,
            List.of(list.type()),
            list.type(),
            "new $[java.util.ArrayList]<>($0)",
            (values, site) -> Value.list(Trees.toList(values.get(0), site))),
        span,
        list);
  }

  /**
   * Where each round adds one item, the new items are a function of the old. Otherwise some may be
   * dropped.
   */
  private void fill(Node list, Node items, List<Node> mentioned, Consumer<Node> round, Span span) {
    Heap heap = reading.heap;
    if (!(heap.contents(list) instanceof Items before)) {
      throw changesMore(span);
    }
    Filling empty = new Filling(Items.of(List.of()));
    boolean[] addsOne = {false};
    heap.replace(list, empty);
    Node rounds =
        each(
            items,
            null,
            mentioned,
            span,
            item -> {
              round.accept(item);
              Items added = ((Filling) heap.contents(list)).round();
              heap.replace(list, empty);
              addsOne[0] = added.base() == null && added.added().size() == 1;
              return addsOne[0] ? added.added().get(0) : heap.itemsOf(list, added, span);
            });
    Node added =
        addsOne[0]
            ? rounds
            : Containers.unwritten(
                reading.graph,
                "a round may add no item, or several",
                rounds.type().arguments().get(0),
                span,
                values ->
                    Value.list(
                        values.get(0).asList().stream()
                            .flatMap(some -> some.asList().stream())
                            .toList()),
                rounds);
    heap.replace(list, before);
    heap.addAll(list, added.named(list.name()), span);
  }

  /**
   * Applies {@code map} to each item. It may read the objects that {@code mentioned} leads to, but
   * not change them.
   *
   * @param result null for a list of whatever it gives
   */
  Node each(
      Node items, @Nullable Type result, List<Node> mentioned, Span span, UnaryOperator<Node> map) {
    Graph graph = reading.graph;
    Heap heap = reading.heap;
    // A round has no array as its state, so it reads a copy of one that is updated in place.
    Map<Node, Contents> updated = new HashMap<>();
    for (Node object : heap.reachable(mentioned)) {
      if (heap.contents(object) instanceof Contents.Updates) {
        Node copy = heap.borrow(object, span);
        updated.put(object, heap.contents(object));
        heap.replace(object, Items.holding(copy));
      }
    }
    Region region = new Region(graph.region(), List.of());
    Node item =
        graph.within(
            region, () -> graph.unique(new Form.Given(), items.type().arguments().get(0), span));
    State before = reading.state();
    heap.resume(before.copy());
    Node mapped =
        graph.within(
            region,
            () -> {
              Node value = heap.share(map.apply(item), span);
              return reading.converter.convert(
                  value, result == null ? value.type().boxed() : result.arguments().get(0), span);
            });
    if (!heap.changedSince(before).isEmpty()) {
      throw changesMore(span);
    }
    heap.leaveRound(before, Set.of(), span);
    updated.forEach(heap::replace);
    return graph.item(
        graph.unique(
            new Form.Each(List.of(items), new Form.Round(List.of(item), region, List.of(mapped))),
            Builtin.UNKNOWN,
            span),
        result == null ? Type.listOf(mapped.type()) : result);
  }

  private static Refusal changesMore(Span span) {
    return Subset.outside(
        span,
        "a for-each or lambda that does more than make one new item",
        "Use a counted for loop to update locals and arrays.");
  }
}
