package dev.rfun.dsl.library;

import static java.util.stream.Collectors.joining;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Spelling;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.TreeForms;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.support.Failures;
import dev.rfun.support.Unchecked;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes operations: Java's operators, and the static methods of the runtime. */
public final class Operations {
  private Operations() {}

  /**
   * A static method of the runtime that takes a site last. The interpreter calls the very method
   * that generated code does.
   */
  public static Operation method(Class<?> owner, String name, Type result, Type... parameters) {
    Class<?>[] classes =
        Stream.concat(Stream.of(parameters).map(JavaValues::classOf), Stream.of(String.class))
            .toArray(Class<?>[]::new);
    Method method;
    try {
      method = owner.getMethod(name, classes);
    } catch (NoSuchMethodException missing) {
      throw new IllegalStateException(
          "rfun-runtime and rfun-dsl are of different versions", missing);
    }
    String arguments =
        IntStream.range(0, parameters.length).mapToObj(i -> "$" + i + ", ").collect(joining());
    return new Operation(
        Operator.FRESH,
        Operation.Failure.REFUSES,
        List.of(parameters),
        result,
        "$[" + owner.getName() + "]." + name + "(" + arguments + "$site)",
        (values, site) -> JavaValues.toTree(invoke(method, List.of(parameters), values, site)));
  }

  private static @Nullable Object invoke(
      Method method, List<Type> parameters, List<Value> values, String site) {
    @Nullable Object[] arguments = new Object[values.size() + 1];
    for (int i = 0; i < values.size(); i++) {
      arguments[i] = JavaValues.toJava(parameters.get(i), values.get(i), site);
    }
    arguments[values.size()] = site;
    try {
      return method.invoke(null, arguments);
    } catch (InvocationTargetException failed) {
      throw failed.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(failed);
    } catch (IllegalAccessException hidden) {
      throw new IllegalStateException(hidden);
    }
  }

  /**
   * A call of code that the compiler does not run.
   *
   * @param head the template up to the arguments, which start with the operand {@code
   *     firstArgument}
   * @param isInexact whether Java may give the result a wildcard or a raw type
   */
  public static Operation call(
      String head, int firstArgument, List<Type> operands, Type result, boolean isInexact) {
    String call =
        head
            + IntStream.range(firstArgument, operands.size())
                .mapToObj(i -> "$" + i)
                .collect(joining(", ", "(", ")"));
    return Operation.foreign(
        operands,
        result,
        isInexact && !result.arguments().isEmpty()
            ? "$[" + Unchecked.class.getName() + "].<$result>cast(" + call + ")"
            : call);
  }

  /** An operation that always has a result. */
  public static Operation total(
      Operator operator,
      String template,
      Function<List<Value>, Value> meaning,
      Type result,
      Type... parameters) {
    return new Operation(
        operator,
        Operation.Failure.NEVER,
        List.of(parameters),
        result,
        template,
        (values, site) -> meaning.apply(values));
  }

  /**
   * A binary operator of Java on {@code int} or {@code long}; the distance of a shift is an {@code
   * int}.
   */
  public static Operation binary(Operator operator, Type.Scalar type) {
    Type.Kind kind = type.kind();
    boolean shift =
        operator == Operator.SHIFT_LEFT
            || operator == Operator.SHIFT_RIGHT
            || operator == Operator.SHIFT_RIGHT_UNSIGNED
            || operator == Operator.ROTATE_LEFT;
    String template =
        switch (operator) {
          case ROTATE_LEFT -> boxName(type) + ".rotateLeft($0, $1)";
          case FLOOR_DIVIDE -> "$[java.lang.Math].floorDiv($0, $1)";
          case FLOOR_MODULUS -> "$[java.lang.Math].floorMod($0, $1)";
          default -> "$0 " + operator.symbol() + " $1";
        };
    boolean divides =
        EnumSet.of(
                Operator.DIVIDE, Operator.REMAINDER, Operator.FLOOR_DIVIDE, Operator.FLOOR_MODULUS)
            .contains(operator);
    return new Operation(
        operator,
        divides ? Operation.Failure.THROWS : Operation.Failure.NEVER,
        List.of(type, shift ? Builtin.INT : type),
        type,
        template,
        (values, site) -> {
          if (divides && values.get(1).asLong() == 0) {
            throw Failures.undefined(site, "it is divided by zero", values.get(0));
          }
          return wrapped(
              compute(operator, values.get(0).asLong(), values.get(1).asLong(), kind), kind);
        });
  }

  private static long compute(Operator operator, long a, long b, Type.Kind kind) {
    int distance = (int) b & (kind.bits() - 1);
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> a % b;
      case FLOOR_DIVIDE -> Math.floorDiv(a, b);
      case FLOOR_MODULUS -> Math.floorMod(a, b);
      case XOR -> a ^ b;
      case AND -> a & b;
      case OR -> a | b;
      case SHIFT_LEFT -> a << distance;
      case SHIFT_RIGHT -> a >> distance;
      case SHIFT_RIGHT_UNSIGNED -> kind == Type.Kind.INT ? (int) a >>> distance : a >>> distance;
      case ROTATE_LEFT ->
          kind == Type.Kind.INT
              ? Integer.rotateLeft((int) a, distance)
              : Long.rotateLeft(a, distance);
      case NEGATE -> -a;
      case COMPLEMENT -> ~a;
      case REVERSE_BYTES -> Long.reverseBytes(a) >> (Long.SIZE - kind.bits());
      case REVERSE_BITS -> Long.reverse(a) >> (Long.SIZE - kind.bits());
      default -> throw new IllegalArgumentException(operator + " is not arithmetic");
    };
  }

  /** Negation, complement, or the reversal of bytes or bits. */
  public static Operation unary(Operator operator, Type.Scalar type) {
    String template =
        switch (operator) {
          case REVERSE_BYTES -> boxName(type) + ".reverseBytes($0)";
          case REVERSE_BITS -> boxName(type) + ".reverse($0)";
          default -> operator.symbol() + "$0";
        };
    return total(
        operator,
        template,
        values -> wrapped(compute(operator, values.get(0).asLong(), 0, type.kind()), type.kind()),
        type,
        type);
  }

  private static String boxName(Type.Scalar type) {
    return "$[java.lang." + type.boxed() + "]";
  }

  /** A cast between {@code char} and the fixed-width integers. */
  public static Operation cast(Type.Scalar from, Type.Scalar to) {
    return total(
        Operator.CAST,
        "(" + to + ") $0",
        values -> wrapped(numberOf(values.get(0)), to.kind()),
        to,
        from);
  }

  /** {@code <} or {@code <=}. */
  public static Operation comparison(Operator operator, Type.Scalar type) {
    int bound = operator == Operator.LESS ? 0 : 1;
    return total(
        operator,
        "$0 " + operator.symbol() + " $1",
        values ->
            Value.of(values.get(0).asBigInteger().compareTo(values.get(1).asBigInteger()) < bound),
        Builtin.BOOLEAN,
        type,
        type);
  }

  /** Equality of content. */
  public static Operation equal(Type type) {
    return total(
            Operator.EQUAL,
            "",
            values -> Value.of(values.get(0).equals(values.get(1))),
            Builtin.BOOLEAN,
            type,
            type)
        .written(Spelling.ByType.EQUALITY);
  }

  /** Its argument as a value of this type, converted by the core. */
  public static Operation conversion(Type to) {
    return total(Operator.SAME, "", values -> values.get(0), to, to)
        .written(Spelling.ByType.CONVERSION);
  }

  /** Its second argument is a null that only names the type. */
  public static Operation typeTest(Type from, Type to) {
    return Operation.foreign(List.of(from, to), Builtin.BOOLEAN, "")
        .written(Spelling.ByType.TYPE_TEST)
        .failing(Operation.Failure.NEVER);
  }

  /** Takes a value whose Java class is known only to be {@code from}. */
  public static Operation narrowing(Type from, Type to) {
    return Operation.foreign(List.of(from), to, "")
        .written(Spelling.ByType.NARROWING)
        .failing(Operation.Failure.REFUSES);
  }

  public static Operation unset(Type type) {
    return total(Operator.OTHER, "", none -> TreeForms.zero(type), type)
        .written(Spelling.ByType.UNSET);
  }

  public static boolean isUnset(Term term) {
    return term instanceof Term.Apply apply && apply.operation().is(Spelling.ByType.UNSET);
  }

  public static Operation not() {
    return total(
        Operator.NOT,
        "!$0",
        values -> Value.of(!isTrue(values.get(0))),
        Builtin.BOOLEAN,
        Builtin.BOOLEAN);
  }

  /** {@code &&} or {@code ||}. Back ends skip the second argument where Java does. */
  public static Operation logical(Operator operator) {
    return total(
        operator,
        "$0 " + operator.symbol() + " $1",
        values ->
            isTrue(values.get(0)) == (operator == Operator.BOTH) ? values.get(1) : values.get(0),
        Builtin.BOOLEAN,
        Builtin.BOOLEAN,
        Builtin.BOOLEAN);
  }

  /** {@code ?:}. Back ends compute only the argument that is chosen. */
  public static Operation choose(Type type) {
    return total(
        Operator.CHOOSE,
        "$0 ? $1 : $2",
        values -> values.get(isTrue(values.get(0)) ? 1 : 2),
        type,
        Builtin.BOOLEAN,
        type,
        type);
  }

  /**
   * The constant that tells {@link Operator#IS_VARIANT} and {@link Operator#FIELD} which
   * constructor is meant.
   */
  public static Value model(String label, int arity) {
    return Value.of(label, Collections.nCopies(arity, Variant.NIL));
  }

  public static boolean isTrue(Value value) {
    return value.is("True", 0);
  }

  /** The number of a numeral, or the code of a character. */
  public static long numberOf(Value value) {
    return value.isCharacter() ? value.asCharacter() : value.asLong();
  }

  /** The value of a type that has the low bits of {@code number}. */
  public static Value wrapped(long number, Type.Kind kind) {
    int unused = Long.SIZE - kind.bits();
    return kind == Type.Kind.CHAR
        ? Value.character((char) number)
        : Value.of(number << unused >> unused);
  }
}
