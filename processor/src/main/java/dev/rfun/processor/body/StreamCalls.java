package dev.rfun.processor.body;

import dev.rfun.Value;
import dev.rfun.dsl.interpret.CannotRun;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Containers;
import dev.rfun.processor.heap.Contents;
import dev.rfun.processor.heap.Heap;
import dev.rfun.processor.knowledge.Meaning.OnStream;
import dev.rfun.processor.source.Subset;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a stream as the list of its items, which is computed when the stream is collected. */
record StreamCalls(Reading reading) {
  private record Pipeline(Supplier<Node> items, List<Node> captured) implements Heap.Transient {
    @Override
    public Refusal asValue(Span span) {
      return Subset.outside(span, "a stream that is not collected here", "End it with toList().");
    }
  }

  private record Collecting(OnStream into, List<Node> captured) implements Heap.Transient {
    @Override
    public Refusal asValue(Span span) {
      return Subset.outside(span, "a collector that is not used here");
    }
  }

  @Nullable Node call(OnStream meaning, Invocation call) {
    Span span = call.span();
    ForEachReader loops = new ForEachReader(reading);
    Type list = Type.listOf(itemOf(call.type()));
    return switch (meaning) {
      case OF_ITEMS -> {
        Node source = reading.converter.present(call.live(0), span);
        if (!(source.type() instanceof Type.Sequence)) {
          throw Subset.outside(
              span,
              "the stream of a " + source.type(),
              "Only the stream of a List or an array is undone.");
        }
        yield pipeline(
            call,
            () ->
                ContainerCalls.isList(source)
                    ? reading.converter.convert(reading.heap.items(source, span), list, span)
                    : loops.each(
                        reading.heap.items(source, span), list, List.of(), span, item -> item));
      }
      case BOXED -> call.live(0);
      case MAP -> pipeline(call, () -> mapped(call, list));
      case FILTER -> pipeline(call, () -> filtered(call));
      case DISTINCT, SORTED, LIMIT, SKIP, TAKE_WHILE ->
          pipeline(
              call,
              () ->
                  Containers.unwritten(
                      reading.graph,
                      call.name()
                          + (meaning == OnStream.SORTED ? " drops the order" : " drops items"),
                      list,
                      span,
                      meaningOf(meaning, call),
                      items(call)));
      case TO_LIST -> items(call);
      case TO_ARRAY ->
          reading.heap.allocate(
              call.type(),
              Contents.Items.holding(
                  loops.each(items(call), call.type(), List.of(), span, item -> item)),
              span);
      case COLLECT -> collected(call);
      case INTO_LIST, INTO_UNMODIFIABLE_LIST, INTO_SET -> collector(meaning, call);
      case INTO_COLLECTION -> {
        Node made =
            Closure.apply(reading, call.live(0), List.of(), call.type().arguments().get(2), span);
        yield Heap.isObject(made)
                && ContainerCalls.isList(made)
                && reading.heap.contents(made).equals(Contents.Items.of(List.of()))
            ? collector(OnStream.INTO_LIST, call)
            : null;
      }
    };
  }

  private Node pipeline(Invocation call, Supplier<Node> items) {
    return reading.graph.unique(
        new Form.Handle(new Pipeline(items, call.live())), call.type(), call.span());
  }

  private Node collector(OnStream into, Invocation call) {
    return reading.graph.unique(
        new Form.Handle(new Collecting(into, List.of())), call.type(), call.span());
  }

  private Node items(Invocation call) {
    Pipeline pipeline = call.live(0).referent(Pipeline.class);
    if (pipeline == null) {
      throw Subset.outside(
          call.span(), "a stream that comes from elsewhere", "Start it with stream() on a List.");
    }
    return pipeline.items().get();
  }

  private Node mapped(Invocation call, Type list) {
    return applied(call, items(call), list);
  }

  private Node applied(Invocation call, Node items, Type list) {
    return new ForEachReader(reading)
        .each(
            items,
            list,
            call.arguments(),
            call.span(),
            item ->
                Closure.apply(
                    reading, call.live(1), List.of(item), list.arguments().get(0), call.span()));
  }

  private Node filtered(Invocation call) {
    Node items = items(call);
    return Containers.unwritten(
        reading.graph,
        "filter drops items",
        items.type(),
        call.span(),
        values ->
            Value.list(
                IntStream.range(0, values.get(0).asList().size())
                    .filter(i -> Operations.isTrue(values.get(1).asList().get(i)))
                    .mapToObj(values.get(0).asList()::get)
                    .toList()),
        items,
        applied(call, items, Type.listOf(Builtin.BOOLEAN)));
  }

  private @Nullable Node collected(Invocation call) {
    Collecting collector = call.live(1).referent(Collecting.class);
    if (collector == null) {
      return null;
    }
    Span span = call.span();
    if (collector.into() == OnStream.INTO_SET) {
      return Containers.asSet(reading.graph, items(call), call.type(), span);
    }
    Node items =
        call.type() instanceof Type.Sequence
            ? reading.converter.convert(items(call), call.type(), span)
            : items(call);
    return collector.into() == OnStream.INTO_LIST
        ? reading.heap.allocate(items.type(), Contents.Items.holding(items), span)
        : new ContainerCalls(reading).withoutNulls(items, span);
  }

  private static Type itemOf(Type stream) {
    if (!stream.arguments().isEmpty()) {
      return stream.arguments().get(0);
    }
    return stream instanceof Type.Named named
            && named.declaration().qualifiedName().equals(LongStream.class.getName())
        ? Builtin.LONG.boxed()
        : Builtin.INT.boxed();
  }

  /** What an operation does to the tree of a list, where that is certain. */
  private static @Nullable Function<List<Value>, Value> meaningOf(
      OnStream meaning, Invocation call) {
    Long count =
        meaning == OnStream.LIMIT || meaning == OnStream.SKIP ? call.live(1).number() : null;
    Type item = itemOf(call.type());
    UnaryOperator<Stream<Value>> change;
    if (count != null && count >= 0) {
      change = items -> meaning == OnStream.LIMIT ? items.limit(count) : items.skip(count);
    } else if (meaning == OnStream.DISTINCT) {
      change = Stream::distinct;
    } else if (meaning == OnStream.SORTED && (item.equals(Builtin.STRING) || item.isInteger())) {
      Comparator<Value> order =
          item.isInteger()
              ? Comparator.comparing(Value::asBigInteger)
              : Comparator.comparing(Value::asString);
      change = items -> items.map(StreamCalls::comparable).sorted(order);
    } else {
      return null;
    }
    return values -> Value.list(change.apply(values.get(0).asList().stream()).toList());
  }

  private static Value comparable(Value item) {
    if (item.equals(Variant.NULL)) {
      throw new CannotRun();
    }
    return item;
  }
}
