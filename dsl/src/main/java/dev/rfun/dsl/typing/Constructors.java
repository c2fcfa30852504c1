package dev.rfun.dsl.typing;

import static java.util.stream.Collectors.joining;

import dev.rfun.Value;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.source.Suggestions;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Hierarchy;
import dev.rfun.dsl.types.Lattice;
import dev.rfun.dsl.types.TreeForms;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what a written constructor or literal means, with or without an expected type. */
final class Constructors {
  private final Function<String, List<Variant>> inScope;

  Constructors(Function<String, List<Variant>> inScope) {
    this.inScope = inScope;
  }

  /** The constructors of a name that a position can hold, of any arity. */
  List<Variant> at(Type position, String name) {
    List<Variant> found =
        Variant.of(position).stream()
            .filter(variant -> !variant.isClass() && variant.answersTo(name))
            .toList();
    if (!found.isEmpty()
        || Variant.areComplete(position)
        || !(position instanceof Type.Named named)) {
      return found;
    }
    return inScope.apply(name).stream()
        .filter(variant -> Hierarchy.isSubtype(variant.owner(), position))
        .flatMap(
            variant ->
                Variant.of(Hierarchy.asSub(named, ((Type.Named) variant.owner()).declaration()))
                    .stream())
        .filter(variant -> variant.answersTo(name))
        .toList();
  }

  /** Like {@link #at}, but only one of the right arity will do. */
  @Nullable Variant resolve(Type position, String name, int arity) {
    if (position.isTree()) {
      return Variant.find(position, name, arity);
    }
    List<Variant> found =
        at(position, name).stream().filter(variant -> variant.fields().size() == arity).toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  List<Variant> named(String name) {
    return inScope.apply(name);
  }

  /** The type that a constructor has when nothing says otherwise. */
  Type guess(String name, int arity) {
    if (name.equals(Variant.TUPLE)) {
      return new Type.Tuple(Collections.nCopies(arity, Builtin.UNKNOWN));
    }
    for (Type builtIn :
        List.of(
            Type.listOf(Builtin.UNKNOWN),
            Builtin.LONG,
            Builtin.BOOLEAN,
            Declaration.OPTIONAL.withUnknownArguments())) {
      if (Variant.find(builtIn, name, arity) != null) {
        return builtIn;
      }
    }
    List<Variant> found = inScope.apply(name);
    if (found.isEmpty()) {
      found = at(Declaration.EITHER.withUnknownArguments(), name);
    }
    return found.size() == 1 ? found.get(0).owner() : Builtin.UNKNOWN;
  }

  Type guess(Value value) {
    if (value.isNumber()) {
      return Type.Kind.LONG.holds(value.asBigInteger()) ? Builtin.LONG : Builtin.BIG;
    }
    if (value.isCharacter()) {
      return Builtin.CHAR;
    }
    if (value.isList()) {
      Type element =
          value.asList().stream().map(this::guess).reduce(Builtin.UNKNOWN, Lattice::join);
      return element.equals(Builtin.CHAR) ? Builtin.STRING : Type.listOf(element);
    }
    return value.name().equals(Variant.TUPLE)
        ? new Type.Tuple(value.arguments().stream().map(this::guess).toList())
        : guess(value.name(), value.arity());
  }

  /** Resolves a constructor, or says why the position has none such. */
  Variant require(Type position, String name, int arity, Span span) {
    Variant variant = resolve(position, name, arity);
    if (variant != null) {
      return variant;
    }
    List<Variant> found = at(position, name);
    if (found.size() > 1 && !name.equals(Variant.TUPLE)) {
      throw ambiguous(name, found, span);
    }
    if (!found.isEmpty()) {
      Variant near = found.get(0);
      List<String> parts =
          near.owner() instanceof Type.Named named
                  && named.declaration().kind() == Declaration.Kind.RECORD
              ? named.declaration().members().components().stream()
                  .map(Declaration.Component::name)
                  .toList()
              : near.fields().stream().map(Type::toString).toList();
      throw new Refusal(
          Message.CONSTRUCTOR_ARITY.at(
              span,
              name,
              position,
              near.fields().size(),
              arity,
              near.simpleName() + "(" + String.join(", ", parts) + ")"));
    }
    List<String> known =
        Variant.of(position).stream()
            .filter(one -> !one.isClass())
            .map(Variant::simpleName)
            .distinct()
            .toList();
    String advice =
        known.isEmpty()
            ? "A value of this type only passes through variables."
            : "It has "
                + String.join(", ", known.subList(0, Math.min(12, known.size())))
                + (known.size() > 12 ? " and more." : ".");
    throw new Refusal(
        Message.UNKNOWN_CONSTRUCTOR.at(
            span, position, name, Suggestions.didYouMean(name, known), advice));
  }

  static Refusal ambiguous(String name, List<Variant> found, Span span) {
    return new Refusal(
        Message.AMBIGUOUS_CONSTRUCTOR.at(
            span, name, found.stream().map(Variant::name).collect(joining(" or "))));
  }

  /** Returns a constant with the labels of its type, or says why it is not of that type. */
  Value conform(Value value, Type type, Span span) {
    if (type.isTree() || (type.isNullable() && value.equals(Variant.NULL))) {
      return value;
    }
    if (type instanceof Type.Sequence sequence && value.isList()) {
      if (sequence.element() instanceof Type.Scalar
          && value.asList().stream()
              .anyMatch(
                  item ->
                      item.isCharacter() != sequence.element().boxed().equals(Builtin.CHAR.boxed())
                          && !item.equals(Variant.NULL))) {
        throw doesNotFit(value, type, span);
      }
      return Value.list(
          value.asList().stream().map(item -> conform(item, sequence.element(), span)).toList());
    }
    boolean plain =
        value.isNumber() || value.isCharacter() || value.isList() || value.equals(Variant.NULL);
    if (plain && (type instanceof Type.Scalar || at(type, value.name()).isEmpty())) {
      if (!TreeForms.admits(type, value)) {
        throw doesNotFit(value, type, span);
      }
      return value;
    }
    Variant variant = require(type, value.name(), value.arity(), span);
    return Value.of(
        variant.label(),
        IntStream.range(0, value.arity())
            .mapToObj(i -> conform(value.get(i), variant.fields().get(i), span))
            .toList());
  }

  private static Refusal doesNotFit(Value value, Type type, Span span) {
    return new Refusal(Message.DOES_NOT_FIT.at(span, TreeForms.show(value, Builtin.TREE), type));
  }
}
