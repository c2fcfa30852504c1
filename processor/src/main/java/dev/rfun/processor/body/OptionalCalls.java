package dev.rfun.processor.body;

import dev.rfun.Value;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.knowledge.Meaning;
import java.util.List;
import java.util.Optional;

/** Reads {@link Optional} as the two constructors that it is. */
record OptionalCalls(Reading reading) {
  private static final int NONE = 0;
  private static final int SOME = 1;

  Node call(Meaning.OnOptional meaning, Invocation call) {
    Span span = call.span();
    Branching branching = new Branching(reading);
    return switch (meaning) {
      case EMPTY -> none(call.type(), span);
      case OF -> some(call.type(), reading.converter.present(call.shared(0), span), span);
      case OF_NULLABLE ->
          branching.value(
              reading.graph.isNull(call.shared(0), span),
              () -> none(call.type(), span),
              span,
              () -> some(call.type(), call.shared(0), span),
              span);
      case IS_EMPTY -> isEmpty(call.live(0), span);
      case IS_PRESENT -> reading.graph.not(isEmpty(call.live(0), span));
      case GET -> content(call.live(0), span);
      case OR_ELSE -> {
        Node optional = call.live(0);
        Node fallback = call.live(1);
        yield branching.value(
            isEmpty(optional, span),
            () -> reading.converter.convert(fallback, call.type(), span),
            fallback.span(),
            () -> content(optional, span),
            span);
      }
      case OR_ELSE_GET ->
          branching.value(
              isEmpty(call.live(0), span),
              () -> Closure.apply(reading, call.live(1), List.of(), call.type(), span),
              call.live(1).span(),
              () -> content(call.live(0), span),
              span);
      case FILTER ->
          branching.value(
              isEmpty(call.live(0), span),
              () -> none(call.type(), span),
              span,
              () ->
                  branching.value(
                      Closure.apply(
                          reading,
                          call.live(1),
                          List.of(content(call.live(0), span)),
                          Builtin.BOOLEAN,
                          span),
                      () -> call.live(0),
                      span,
                      () -> none(call.type(), span),
                      span),
              span);
      case MAP ->
          branching.value(
              isEmpty(call.live(0), span),
              () -> none(call.type(), span),
              span,
              () ->
                  some(
                      call.type(),
                      reading.converter.presentByLaw(
                          reading.heap.share(
                              Closure.apply(
                                  reading,
                                  call.live(1),
                                  List.of(content(call.live(0), span)),
                                  call.type().arguments().get(0),
                                  span),
                              span),
                          span),
                      span),
              span);
    };
  }

  private Node isEmpty(Node optional, Span span) {
    return reading.graph.equal(
        reading.converter.present(optional, span), none(optional.type(), span), span);
  }

  private Node content(Node optional, Span span) {
    return reading.graph.field(
        Converter.unchecked(optional), Variant.of(optional.type()).get(SOME), 0, span);
  }

  private Node none(Type type, Span span) {
    return reading.graph.constant(Value.of(Variant.of(type).get(NONE).label()), type, span);
  }

  private Node some(Type type, Node value, Span span) {
    return new RecordReader(reading).make(Variant.of(type).get(SOME), List.of(value), span);
  }
}
