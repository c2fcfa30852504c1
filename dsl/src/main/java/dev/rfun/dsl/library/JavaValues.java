package dev.rfun.dsl.library;

import dev.rfun.Value;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.support.Trees;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves the arguments and results of the runtime's methods between trees and Java. */
public final class JavaValues {
  private JavaValues() {}

  static Class<?> classOf(Type type) {
    if (type instanceof Type.Scalar scalar) {
      return switch (scalar.kind()) {
        case BOOLEAN -> boolean.class;
        case CHAR -> char.class;
        case INT -> int.class;
        case LONG -> long.class;
        case BIG -> BigInteger.class;
        default -> throw new IllegalArgumentException("No method of the runtime takes " + type);
      };
    }
    if (type instanceof Type.Sequence) {
      return type.equals(Builtin.STRING)
          ? String.class
          : type.equals(Builtin.BYTES) ? byte[].class : List.class;
    }
    return type.is(Declaration.UUID)
        ? UUID.class
        : type.is(Declaration.INSTANT) ? Instant.class : LocalDate.class;
  }

  /** The items of a list stay trees, unless they are strings. */
  public static @Nullable Object toJava(Type type, Value value, String site) {
    if (Trees.isNull(value)) {
      return null;
    }
    if (type.equals(Builtin.BOOLEAN)) {
      return Trees.toBoolean(value, site);
    }
    if (type.equals(Builtin.CHAR)) {
      return Trees.toChar(value, site);
    }
    if (type.equals(Builtin.INT)) {
      return value.asInt();
    }
    if (type.equals(Builtin.LONG)) {
      return value.asLong();
    }
    if (type.equals(Builtin.BIG)) {
      return value.asBigInteger();
    }
    if (type.equals(Builtin.STRING)) {
      return value.asString();
    }
    if (type.equals(Builtin.BYTES)) {
      List<Value> items = value.asList();
      byte[] bytes = new byte[items.size()];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) items.get(i).asInt();
      }
      return bytes;
    }
    if (type instanceof Type.Sequence list) {
      return list.element().equals(Builtin.STRING)
          ? value.asList().stream().map(item -> toJava(Builtin.STRING, item, site)).toList()
          : value.asList();
    }
    return type.is(Declaration.UUID)
        ? Trees.toUuid(value, site)
        : type.is(Declaration.INSTANT)
            ? Trees.toInstant(value, site)
            : Trees.toLocalDate(value, site);
  }

  public static Value toTree(@Nullable Object value) {
    if (value == null) {
      return Variant.NULL;
    }
    if (value instanceof BigInteger number) {
      return Value.of(number);
    }
    if (value instanceof Number number) {
      return Value.of(number.longValue());
    }
    if (value instanceof Boolean truth) {
      return Value.of(truth);
    }
    if (value instanceof Character character) {
      return Value.character(character);
    }
    if (value instanceof String text) {
      return Value.string(text);
    }
    if (value instanceof byte[] bytes) {
      return Value.list(
          IntStream.range(0, bytes.length).mapToObj(i -> Value.of(bytes[i])).toList());
    }
    if (value instanceof List<?> items) {
      return Value.list(items.stream().map(JavaValues::toTree).toList());
    }
    if (value instanceof UUID uuid) {
      return Trees.of(uuid);
    }
    if (value instanceof Instant instant) {
      return Trees.of(instant);
    }
    return value instanceof LocalDate date ? Trees.of(date) : (Value) value;
  }
}
