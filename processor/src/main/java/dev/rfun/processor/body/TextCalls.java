package dev.rfun.processor.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.rfun.Value;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.interpret.CannotRun;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.knowledge.Codec;
import dev.rfun.processor.knowledge.Codecs;
import dev.rfun.processor.knowledge.Meaning;
import dev.rfun.processor.knowledge.Row;
import dev.rfun.processor.purity.ByContent;
import dev.rfun.processor.source.Subset;
import dev.rfun.processor.source.Syntax;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Reads concatenation, and the calls whose text depends on a type: that of a number, a date or an
 * enum.
 */
record TextCalls(Reading reading) {
  /** Keeps a text that doubles in each round from filling the compiler's memory. */
  private static final int LONGEST_COMPUTED = 100_000;

  @Nullable Node call(Meaning.OnText meaning, Invocation call) {
    Span span = call.span();
    PairCalls pairs = new PairCalls(reading);
    return switch (meaning) {
      case TEXT_OF -> {
        Node value = call.borrowed(0);
        yield text(call.receiver() != null ? reading.converter.present(value, span) : value, span);
      }
      case PARSE -> parse(call.borrowed(0), call.type(), span);
      case CONCATENATE ->
          concatenation(
              reading.converter.present(call.live(0), span),
              reading.converter.present(call.live(1), span),
              span);
      case NAME ->
          enumOf(call.live(0).type())
              .map(type -> pairs.write(Codecs.names(type), call.live(0), span))
              .orElse(null);
      case ORDINAL ->
          enumOf(call.live(0).type())
              .map(type -> pairs.write(Codecs.ordinals(type), call.live(0), span))
              .orElse(null);
      case CONSTANT_NAMED ->
          enumOf(call.type())
              .map(type -> pairs.read(Codecs.names(type), call.live(0), span))
              .orElse(null);
      case CONSTANTS -> null;
    };
  }

  Node concatenation(Node left, Node right, Span span) {
    Node first = requireText(left, span);
    Node second = requireText(right, span);
    if (first.is(Variant.NIL) || second.is(Variant.NIL)) {
      return first.is(Variant.NIL) ? second : first;
    }
    return reading.graph.op(
        Operations.total(
            Operator.CONCATENATE,
            "$0 + $1",
            TextCalls::joined,
            Builtin.STRING,
            Builtin.STRING,
            Builtin.STRING),
        span,
        first,
        second);
  }

  private static Value joined(List<Value> texts) {
    if (texts.contains(Variant.NULL)) {
      throw new CannotRun();
    }
    String text = texts.get(0).asString() + texts.get(1).asString();
    if (text.length() > LONGEST_COMPUTED) {
      throw new CannotRun();
    }
    return Value.string(text);
  }

  private Node requireText(Node value, Span span) {
    Node text = text(value, span);
    if (text == null) {
      throw Subset.outside(span, "the text of " + value.type());
    }
    return text;
  }

  /**
   * As {@link String#valueOf}, but null is refused, since it could not be told from {@code "null"}.
   */
  private @Nullable Node text(Node value, Span span) {
    Codec codec = codecOf(value.type());
    if (codec == null && !value.type().equals(Builtin.STRING)) {
      return null;
    }
    Node present = reading.converter.presentByLaw(value, span);
    return codec == null ? present : new PairCalls(reading).write(codec, present, span);
  }

  private @Nullable Codec codecOf(Type type) {
    Optional<Type.Named> constants = enumOf(type);
    if (constants.isEmpty()) {
      return Codecs.textOf(type);
    }
    // A constant with a body may override toString too.
    boolean showsName =
        reading
                .model
                .types()
                .elementOf(constants.get().declaration())
                .getModifiers()
                .contains(Modifier.FINAL)
            && new ByContent(reading.model.types(), reading.knowledge, Row.Aspect.TEXT, type)
                .overrides()
                .isEmpty();
    return showsName ? Codecs.names(constants.get()) : null;
  }

  private static Optional<Type.Named> enumOf(Type type) {
    return type instanceof Type.Named named && named.declaration().kind() == Declaration.Kind.ENUM
        ? Optional.of(named)
        : Optional.empty();
  }

  /** A narrow number is read as a {@code long}, and must then fit. */
  private @Nullable Node parse(Node text, Type type, Span span) {
    Node wide = new PairCalls(reading).read(Codecs.textOf(type), text, span);
    return wide != null && type instanceof Type.Scalar scalar
        ? new NumberCalls(reading).fitting(wide, scalar.unboxed(), span)
        : wide;
  }

  /** {@code Status.values()[n]}, or null for any other element of an array. */
  @Nullable Node byOrdinal(ArrayAccessTree access) {
    Row row =
        Syntax.unwrapped(access.getExpression()) instanceof MethodInvocationTree call
                && !reading.frame().code().isLocal(call)
                && reading.element(call) instanceof ExecutableElement method
            ? reading.knowledge.rowOf(method)
            : null;
    return row == null || row.meaning() != Meaning.OnText.CONSTANTS
        ? null
        : enumOf(reading.type(access))
            .map(
                type ->
                    new PairCalls(reading)
                        .read(
                            Codecs.ordinals(type),
                            reading.expressions.as(access.getIndex(), Builtin.INT),
                            reading.span(access)))
            .orElse(null);
  }
}
