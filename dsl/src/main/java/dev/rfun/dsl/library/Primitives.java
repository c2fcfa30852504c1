package dev.rfun.dsl.library;

import static dev.rfun.dsl.library.Operations.binary;
import static dev.rfun.dsl.library.Operations.method;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.library.Primitive.Ways;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Lattice;
import dev.rfun.dsl.types.Signature;
import dev.rfun.dsl.types.Type;
import dev.rfun.support.Exact;
import dev.rfun.support.Failures;
import dev.rfun.support.Lists;
import dev.rfun.support.Text;
import dev.rfun.support.Times;
import dev.rfun.support.Wrapping;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one table of primitives, which the checker, the interpreter and the emitter all read. */
public final class Primitives {
  private static final Type.Sequence STRINGS = Type.listOf(Builtin.STRING);

  private static final Map<String, Primitive> TABLE =
      Stream.of(
              exactIntegers(),
              wrappingIntegers(Builtin.INT),
              wrappingIntegers(Builtin.LONG),
              lists(),
              text(),
              jdk())
          .flatMap(List::stream)
          .collect(Collectors.toUnmodifiableMap(Primitive::name, primitive -> primitive));

  private Primitives() {}

  public static @Nullable Primitive named(String name) {
    return TABLE.get(name);
  }

  public static Set<String> names() {
    return new TreeSet<>(TABLE.keySet());
  }

  private static List<Primitive> exactIntegers() {
    return List.of(
        integers("add", 1, n -> n, n -> Ways.of(add(n), subtract(n))),
        integers("sub", 1, n -> n, n -> Ways.of(subtract(n), add(n))),
        integers("negate", 0, n -> n, n -> Ways.of(negate(n), negate(n))),
        integers(
            "mul", 1, n -> n, n -> Ways.of(multiply(n), method(Exact.class, "divide", n, n, n))),
        integers(
            "xor", 1, n -> n, n -> Ways.of(bitwise(Operator.XOR, n), bitwise(Operator.XOR, n))),
        integers("and", 1, n -> n, n -> Ways.of(bitwise(Operator.AND, n), bitwise(Operator.AND, n)))
            .oneWay(),
        integers(
            "divMod",
            1,
            n -> new Type.Tuple(List.of(n, n)),
            n ->
                new Ways(
                    List.of(
                        Ways.applying(
                            method(Exact.class, "quotient", n, n, n)
                                .meaning(Operator.FLOOR_DIVIDE)),
                        Ways.applying(
                            method(Exact.class, "modulus", n, n, n)
                                .meaning(Operator.FLOOR_MODULUS))),
                    List.of(
                        Ways.applying(
                            method(Exact.class, "dividend", n, n, n, n)
                                .meaning(Operator.DIVIDEND))))),
        integers(
            "compare",
            1,
            n -> new Type.Tuple(List.of(Builtin.INT, n)),
            n -> observing(Ways.applying(compare(n)))),
        integers(
            "lessThan",
            1,
            n -> new Type.Tuple(List.of(Builtin.BOOLEAN, n)),
            n ->
                observing(
                    xk ->
                        n.equals(Builtin.LONG)
                            ? new Term.Apply(Operations.comparison(Operator.LESS, n), xk, Span.NONE)
                            : Operations.comparison(Operator.LESS, Builtin.INT)
                                .on(
                                    Span.NONE,
                                    new Term.Apply(compare(n), xk, Span.NONE),
                                    new Term.Literal(Value.of(0), Builtin.INT, Span.NONE)))));
  }

  public static Operation add(Type.Scalar n) {
    return method(Exact.class, "add", n, n, n).meaning(Operator.ADD);
  }

  public static Operation subtract(Type.Scalar n) {
    return method(Exact.class, "subtract", n, n, n).meaning(Operator.SUBTRACT);
  }

  public static Operation negate(Type.Scalar n) {
    return method(Exact.class, "negate", n, n).meaning(Operator.NEGATE);
  }

  public static Operation multiply(Type.Scalar n) {
    return method(Exact.class, "multiply", n, n, n).meaning(Operator.MULTIPLY);
  }

  /** Marks an operation that has a result for every value. */
  private static Operation onto(Operation operation) {
    return operation.failing(Operation.Failure.REFUSES_ARGUMENTS);
  }

  private static Operation compare(Type.Scalar n) {
    return method(Exact.class, "compare", Builtin.INT, n, n);
  }

  private static Operation bitwise(Operator operator, Type.Scalar n) {
    return n.equals(Builtin.LONG)
        ? binary(operator, n)
        : method(Exact.class, operator == Operator.XOR ? "xor" : "and", n, n, n);
  }

  /** From {@code x} to an observation with {@code x}; backward, the observation is checked. */
  private static Ways observing(Function<List<Term>, Term> observe) {
    Function<List<Term>, Term> agrees =
        all ->
            Operations.equal(all.get(0).type())
                .on(Span.NONE, all.get(0), observe.apply(all.subList(1, 3)));
    return new Ways(
        List.of(observe, xk -> xk.get(0)),
        List.of(
            new Primitive.Checked(
                agrees, "the comparison has another outcome", all -> all.get(1))));
  }

  /** Works on {@code long}, or on {@code BigInteger} where a call has that or {@code Value}. */
  private static Primitive integers(
      String name, int arity, UnaryOperator<Type> result, Function<Type.Scalar, Ways> ways) {
    UnaryOperator<Signature> typing =
        offered -> {
          boolean big =
              offered.types().stream()
                  .anyMatch(
                      type -> type.contains(part -> part.isTree() || part.equals(Builtin.BIG)));
          Type.Scalar n = big ? Builtin.BIG : Builtin.LONG;
          return new Signature(Collections.nCopies(arity, n), n, result.apply(n));
        };
    return new Primitive(
        name,
        arity,
        typing,
        signature -> ways.apply((Type.Scalar) signature.input()),
        false,
        false);
  }

  private static List<Primitive> wrappingIntegers(Type.Scalar n) {
    int bits = n.kind().bits();
    Operation rotateLeft = binary(Operator.ROTATE_LEFT, n);
    Primitive rotate = Primitive.pair("rotate" + bits, rotateLeft, rotateLeft);
    Ways rotations =
        new Ways(
            List.of(Ways.applying(rotateLeft)),
            List.of(
                xk ->
                    rotateLeft.on(
                        Span.NONE,
                        xk.get(0),
                        Operations.unary(Operator.NEGATE, Builtin.INT).on(Span.NONE, xk.get(1)))));
    return List.of(
        Primitive.pair("add" + bits, binary(Operator.ADD, n), binary(Operator.SUBTRACT, n))
            .wrapping(),
        Primitive.pair("xor" + bits, binary(Operator.XOR, n), binary(Operator.XOR, n)).wrapping(),
        Primitive.pair(
                "mul" + bits,
                onto(method(Wrapping.class, "multiply", n, n, n)),
                onto(method(Wrapping.class, "divide", n, n, n)))
            .wrapping(),
        new Primitive(rotate.name(), 1, rotate.typing(), unused -> rotations, false, false),
        Primitive.pair(
                "shiftLeft" + bits, binary(Operator.SHIFT_LEFT, n), binary(Operator.SHIFT_LEFT, n))
            .oneWay(),
        Primitive.pair(
                "shiftRight" + bits,
                binary(Operator.SHIFT_RIGHT_UNSIGNED, n),
                binary(Operator.SHIFT_RIGHT_UNSIGNED, n))
            .oneWay());
  }

  private static List<Primitive> lists() {
    UnaryOperator<Signature> sameList =
        offered ->
            Signature.all(
                Type.listOf(Lattice.join(element(offered.input()), element(offered.output()))), 0);
    UnaryOperator<Signature> listToItem =
        offered -> {
          Type item = element(offered.input()).boxed();
          return new Signature(List.of(Builtin.LONG), Type.listOf(item), item);
        };
    return List.of(
        new Primitive(
            "reverse",
            0,
            sameList,
            types -> {
              Operation reverse =
                  onto(method(Lists.class, "reverse", types.input(), types.input()));
              return Ways.of(reverse, reverse);
            },
            false,
            false),
        new Primitive(
            "item",
            1,
            listToItem,
            types -> {
              Operation item =
                  method(Lists.class, "item", types.output(), types.input(), Builtin.LONG)
                      .meaning(Operator.OTHER);
              return Ways.of(item, item);
            },
            true,
            false));
  }

  private static Type element(Type type) {
    return type instanceof Type.Sequence sequence
        ? sequence.element()
        : type.isTree() ? type : Builtin.UNKNOWN;
  }

  private static List<Primitive> text() {
    Operation join = method(Text.class, "join", Builtin.STRING, STRINGS, Builtin.STRING);
    Operation split = method(Text.class, "split", STRINGS, Builtin.STRING, Builtin.STRING);
    return List.of(
        integers("decimal", 0, n -> Builtin.STRING, n -> digits("decimal", "Decimal", n)),
        integers("hexNumber", 0, n -> Builtin.STRING, n -> digits("hexNumber", "HexNumber", n)),
        spelled("hex", "readHex", Builtin.BYTES, Builtin.STRING),
        spelled("base64", "readBase64", Builtin.BYTES, Builtin.STRING),
        spelled("utf8", "readUtf8", Builtin.STRING, Builtin.BYTES),
        affix("prefix", "stripPrefix"),
        affix("suffix", "stripSuffix"),
        Primitive.pair("join", join, split),
        Primitive.pair("split", split, join));
  }

  private static Ways digits(String write, String read, Type.Scalar n) {
    return Ways.of(
        onto(method(Text.class, write, Builtin.STRING, n)),
        method(Text.class, (n.equals(Builtin.BIG) ? "readBig" : "read") + read, n, Builtin.STRING));
  }

  private static Primitive affix(String add, String strip) {
    return Primitive.pair(
        add,
        onto(method(Text.class, add, Builtin.STRING, Builtin.STRING, Builtin.STRING)),
        method(Text.class, strip, Builtin.STRING, Builtin.STRING, Builtin.STRING));
  }

  private static Primitive spelled(String write, String read, Type from, Type to) {
    return Primitive.pair(
        write, method(Text.class, write, to, from), method(Text.class, read, from, to));
  }

  private static List<Primitive> jdk() {
    Type instant = Declaration.INSTANT.of();
    Type date = Declaration.LOCAL_DATE.of();
    return List.of(
        Primitive.pair(
            "charCode",
            method(Exact.class, "charCode", Builtin.INT, Builtin.CHAR),
            method(Exact.class, "ofCharCode", Builtin.CHAR, Builtin.INT)),
        spelled("uuid", "readUuid", Declaration.UUID.of(), Builtin.STRING),
        spelled("isoInstant", "readIsoInstant", instant, Builtin.STRING),
        spelled("isoDate", "readIsoDate", date, Builtin.STRING),
        Primitive.pair(
            "epochMilli",
            method(Times.class, "epochMilli", Builtin.LONG, instant),
            method(Times.class, "ofEpochMilli", instant, Builtin.LONG)),
        Primitive.pair(
            "epochDay",
            method(Times.class, "epochDay", Builtin.LONG, date),
            method(Times.class, "ofEpochDay", date, Builtin.LONG)));
  }

  /**
   * Calls the {@code Iso} that is the primitive's last read-only argument, or the one that {@code
   * reference} names in Java.
   *
   * @param verify whether each call also runs the other way and compares
   */
  public static Primitive handWritten(
      String name, @Nullable String reference, Type.Named iso, boolean verify) {
    Type from = iso.arguments().get(0);
    Type to = iso.arguments().get(1);
    String forward = reference == null ? "$1" : reference;
    List<Type> extra = reference == null ? List.of(iso) : List.of();
    return Primitive.pair(
        name,
        applyIso(forward, from, extra, to, verify),
        applyIso(forward + ".inverse()", to, extra, from, verify));
  }

  private static Operation applyIso(
      String iso, Type from, List<Type> extra, Type to, boolean verify) {
    String template =
        verify
            ? "$[" + Failures.class.getName() + "].verified(" + iso + ", $0, $site)"
            : iso + ".apply($0)";
    Operation call =
        Operation.foreign(Stream.concat(Stream.of(from), extra.stream()).toList(), to, template);
    return verify ? call.stricter() : call;
  }
}
