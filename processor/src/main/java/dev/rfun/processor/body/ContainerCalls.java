package dev.rfun.processor.body;

import com.sun.source.tree.Tree;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Step;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.graph.Ranges;
import dev.rfun.processor.heap.Containers;
import dev.rfun.processor.heap.Contents.Items;
import dev.rfun.processor.heap.Heap;
import dev.rfun.processor.knowledge.Meaning;
import dev.rfun.support.Failures;
import dev.rfun.support.Trees;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what makes, copies, fills or looks at an array or a collection. */
record ContainerCalls(Reading reading) {
  @Nullable Node call(Meaning.OnContainer meaning, Invocation call) {
    Span span = call.span();
    Heap heap = reading.heap;
    return switch (meaning) {
      case CLONE -> Heap.isArray(call.live(0).type()) ? copy(call.live(0), span) : null;
      case COPY_OF_ARRAY ->
          call.live(1).equals(heap.elements().length(call.live(0), span))
              ? copy(call.live(0), span)
              : null;
      case NEW -> creation(call);
      case LIST_OF -> literal(call);
      case UNMODIFIABLE_COPY ->
          isList(call.live(0)) ? withoutNulls(items(call.live(0), call.type(), span), span) : null;
      case UNMODIFIABLE_VIEW -> {
        Node list =
            reading.converter.present(
                reading.converter.convert(call.shared(0), call.type(), span), span);
        yield reading.graph.pair(
            Containers.unmodifiableView(list.type()),
            Operations.conversion(list.type()),
            span,
            list);
      }
      case SET_OF_LIST ->
          isList(call.live(0))
              ? Containers.asSet(reading.graph, call.shared(0), call.type(), span)
              : null;
      case ADD -> {
        if (call.live(0).type().arguments().isEmpty()
            || (!isList(call.live(0)) && !reading.expressions.isDiscarded(call.site()))) {
          yield null;
        }
        heap.add(
            call.live(0),
            reading.converter.convert(call.live(1), call.live(0).type().arguments().get(0), span),
            span);
        yield reading.graph.truth(true, span);
      }
      case GET ->
          isList(call.live(0)) ? heap.elements().load(call.live(0), call.live(1), span) : null;
      case SIZE -> isList(call.live(0)) ? heap.elements().length(call.live(0), span) : null;
      case IS_EMPTY -> {
        Node items = call.borrowed(0);
        yield items.type() instanceof Type.Sequence
            ? reading.graph.equal(
                reading.converter.present(items, span),
                reading.graph.constant(Variant.NIL, items.type(), span),
                span)
            : null;
      }
      case FOR_EACH -> {
        new ForEachReader(reading).lambda(call);
        yield call.live(0);
      }
    };
  }

  static boolean isList(Node value) {
    return value.type() instanceof Type.Sequence sequence && sequence.form() == Type.Form.LIST;
  }

  private Node copy(Node array, Span span) {
    return reading.heap.copy(reading.converter.present(array, span), array.type(), span);
  }

  private @Nullable Node creation(Invocation call) {
    Span span = call.span();
    Node given = call.arguments().isEmpty() ? null : call.live(0);
    if (given != null && !given.type().isInteger()) {
      return !isList(given)
          ? null
          : reading.heap.copy(
              given.type().equals(call.type())
                  ? reading.converter.present(given, span)
                  : items(given, call.type(), span),
              call.type(),
              span);
    }
    if (given != null && new Ranges(reading.graph.region()).of(given).min().signum() < 0) {
      reading.graph.require(
          new OperatorReader(reading)
              .apply(
                  Tree.Kind.GREATER_THAN_EQUAL,
                  given,
                  reading.graph.number(0, Type.Kind.INT, span),
                  span),
          "the capacity is negative",
          Step.Check.Kind.BODY,
          span);
    }
    return reading.heap.allocate(call.type(), Items.of(List.of()), span);
  }

  /** What a list holds now, for a list of another type that is made of it. */
  private Node items(Node list, Type type, Span span) {
    return reading.converter.convert(
        reading.converter.present(reading.heap.items(list, span), span), type, span);
  }

  private Node literal(Invocation call) {
    Span span = call.span();
    Type item = call.type().arguments().get(0);
    List<Node> items =
        call.arguments().stream()
            .map(
                one ->
                    reading.converter.present(
                        reading.converter.convert(reading.heap.share(one, span), item, span), span))
            .toList();
    return items.isEmpty()
        ? reading.graph.constant(Variant.NIL, call.type(), span)
        : reading.graph.shared(new Form.ArrayOf(items), call.type(), span);
  }

  Node withoutNulls(Node list, Span span) {
    Operation copy =
        new Operation(
            Operator.SAME,
            Operation.Failure.THROWS,
            List.of(list.type()),
            list.type(),
            "$[java.util.List].copyOf($0)",
            (values, site) -> {
              if (Trees.toList(values.get(0), site).contains(Variant.NULL)) {
                throw Failures.undefined(site, "it holds null", values.get(0));
              }
              return values.get(0);
            });
    return reading.graph.pair(copy, copy, span, list);
  }
}
