package dev.rfun.processor.body;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.MethodInvocationTree;
import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.interpret.CannotRun;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Collected;
import dev.rfun.processor.knowledge.Codec;
import dev.rfun.processor.knowledge.Codecs;
import dev.rfun.processor.knowledge.Knowledge;
import dev.rfun.processor.knowledge.Meaning;
import dev.rfun.processor.knowledge.Member;
import dev.rfun.processor.knowledge.Row;
import dev.rfun.processor.knowledge.TextForm;
import dev.rfun.processor.knowledge.Undo;
import dev.rfun.processor.purity.ByContent;
import dev.rfun.processor.source.Declarations;
import dev.rfun.processor.source.Subset;
import dev.rfun.processor.source.Syntax;
import dev.rfun.support.Text;
import dev.rfun.support.Trees;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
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
        Node value = reading.heap.fieldsOf(call.live(0)) != null ? call.live(0) : call.borrowed(0);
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

  Node requireText(Node value, Span span) {
    Node text = text(value, span);
    if (text == null) {
      throw Subset.outside(span, "the text of " + value.type());
    }
    return text;
  }

  /**
   * As {@link String#valueOf}, but null is refused, since it could not be told from {@code "null"}.
   */
  private @Nullable Node text(Node given, Span span) {
    Node value =
        given.isWidening() && !(given.type() instanceof Type.Scalar) ? given.unwidened() : given;
    Codec codec = codecOf(value.type());
    TextForm form = reading.knowledge.textOf(value.type());
    ExecutableElement own = codec == null ? ownText(value) : null;
    if (codec == null && form == null && own == null && !value.type().equals(Builtin.STRING)) {
      return null;
    }
    Node present =
        reading.converter.presentByLaw(
            (value.isNamed() ? "'" + value.name() + "'" : "what is written as text")
                + " is not null",
            value,
            span);
    if (own != null) {
      Invocation call =
          new Invocation(reading.heap, own, present, List.of(), Builtin.STRING, own, span);
      return requireText(
          requireNonNull(
              Knowledge.isOfJdk(own)
                  ? new EnumReader(reading).call(call)
                  : reading.calls.call(call)),
          span);
    }
    if (form != null) {
      Operation write =
          Operations.total(
              Operator.FRESH,
              "$[java.lang.String].valueOf($0)",
              values ->
                  Value.string(
                      String.valueOf(
                          reading.knowledge.values().toJava(value.type(), values.get(0)))),
              Builtin.STRING,
              value.type());
      return reading
          .graph
          .op(new Form.Op(write, List.of(present), null, null, false, form.image()), span)
          .calling(form.undo().calls().get(0), List.of(form.undo()));
    }
    return codec == null ? present : new PairCalls(reading).write(codec, present, span);
  }

  /** The {@code toString} that the user has written for a value, if any. */
  private @Nullable ExecutableElement ownText(Node value) {
    if (!(reading.subclasses.typeOf(value) instanceof Type.Named type)
        || type.declaration().isFloating()
        || type.declaration().packageName().startsWith("java.")) {
      return null;
    }
    TypeElement element = reading.classes.elementOf(type);
    List<ExecutableElement> all =
        ElementFilter.methodsIn(reading.compiler.elements().getAllMembers(element)).stream()
            .filter(method -> Declarations.is(method, "toString"))
            .toList();
    return all.stream()
        .filter(method -> !Knowledge.isOfJdk(method) && reading.knowledge.rowOf(method) == null)
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(
                        method ->
                            element.getKind() == ElementKind.ENUM
                                && new EnumReader(reading).isOverridden(element, method))
                    .findFirst())
        .orElse(null);
  }

  /** Texts with a constant between them. Null for other items. */
  @Nullable Node joined(Node items, Node separator, Span span) {
    Value between = reading.graph.valueOf(separator.unwidened());
    if (!items.type().equals(Type.listOf(Builtin.STRING))
        || between == null
        || !between.isList()
        || between.equals(Variant.NIL)) {
      return null;
    }
    Operation join =
        new Operation(
            Operator.FRESH,
            Operation.Failure.THROWS,
            List.of(items.type(), Builtin.STRING),
            Builtin.STRING,
            "$[java.lang.String].join($1, $0)",
            (values, site) ->
                Value.string(
                    Trees.toList(values.get(0), site).stream()
                        .map(item -> item.equals(Variant.NULL) ? "null" : item.asString())
                        .collect(joining(between.asString()))));
    if (Collected.isUnordered(items)) {
      reading.remarks.doubt("the body writes the items of a set in their order");
    }
    Member member = new Member(String.class.getName(), "join", List.of());
    return reading
        .graph
        .lossy(join, "an item may hold the separator", span, items, separator.unwidened())
        .calling(
            member,
            List.of(
                new Undo(
                    List.of(member),
                    0,
                    "$[" + Text.class.getName() + "].parts($0, $1, $site)",
                    Undo.Kind.GUARDED,
                    "no item is null or holds \""
                        + between.asString()
                        + "\", and the only one is not empty")));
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
