package dev.rfun.processor.model;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import dev.rfun.Value;
import dev.rfun.dsl.Dsl;
import dev.rfun.dsl.Program;
import dev.rfun.dsl.compile.ProgramText;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Snippet;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.syntax.Build;
import dev.rfun.dsl.syntax.Clause;
import dev.rfun.dsl.syntax.Expr;
import dev.rfun.dsl.syntax.Left;
import dev.rfun.processor.source.Code;
import dev.rfun.processor.source.Declarations;
import dev.rfun.processor.source.StringLiterals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * Evaluates a builder expression from its tree. Each piece of syntax points at the call that made
 * it.
 */
final class BuilderReader {
  private static final int MAX_STEPS = 1_000_000;

  private record Clauses(List<Clause> all) {}

  private final Compiler compiler;
  private final Set<Element> inProgress = new HashSet<>();
  private int steps;

  BuilderReader(Compiler compiler) {
    this.compiler = compiler;
  }

  static boolean isProgram(TypeMirror type) {
    return type instanceof DeclaredType declared
        && ((TypeElement) declared.asElement())
            .getQualifiedName()
            .contentEquals(Program.class.getName());
  }

  List<Clause> read(VariableElement field) {
    return as(Clauses.class, constant(field, compiler.spanOf(field)), compiler.spanOf(field)).all();
  }

  private Object constant(VariableElement field, Span use) {
    if (field.getConstantValue() != null) {
      return field.getConstantValue();
    }
    Code code = compiler.sources(field).codeOf(field);
    if (!Declarations.isConstant(field) || code == null || !inProgress.add(field)) {
      throw notConstant(use);
    }
    Object value = evaluate(code, code.tree());
    inProgress.remove(field);
    return value;
  }

  private Object evaluate(Code code, Tree tree) {
    Span span = code.span(tree);
    if (++steps > MAX_STEPS) {
      throw new Refusal(
          Message.TOO_COMPLEX.at(span, "program", "its builder expression is too large"));
    }
    if (tree instanceof ParenthesizedTree inner) {
      return evaluate(code, inner.getExpression());
    }
    if (tree instanceof LiteralTree literal && literal.getValue() != null) {
      return literal.getValue();
    }
    if (tree instanceof BinaryTree sum
        && tree.getKind() == Tree.Kind.PLUS
        && evaluate(code, sum.getLeftOperand()) instanceof String left) {
      return left + as(String.class, evaluate(code, sum.getRightOperand()), span);
    }
    if (tree instanceof UnaryTree minus
        && tree.getKind() == Tree.Kind.UNARY_MINUS
        && evaluate(code, minus.getExpression()) instanceof Integer number) {
      return -number;
    }
    Element element = code.element(tree);
    if (element instanceof VariableElement field) {
      return constant(field, span);
    }
    if (!(tree instanceof MethodInvocationTree call)
        || !(element instanceof ExecutableElement method)) {
      throw notConstant(span);
    }
    String owner =
        ((TypeElement) requireNonNull(method.getEnclosingElement())).getQualifiedName().toString();
    String name = method.getSimpleName().toString();
    if (!owner.startsWith("dev.rfun.") && !(owner.equals("java.util.List") && name.equals("of"))) {
      throw notConstant(span);
    }
    Object receiver = null;
    if (!method.getModifiers().contains(Modifier.STATIC)
        && call.getMethodSelect() instanceof MemberSelectTree select) {
      receiver = evaluate(code, select.getExpression());
      span = new Span(span.source(), code.span(select).end() - name.length(), span.end());
    }
    List<Object> arguments = new ArrayList<>();
    for (ExpressionTree argument : call.getArguments()) {
      arguments.add(evaluate(code, argument));
    }
    if (owner.equals("java.util.List")) {
      return arguments;
    }
    return owner.equals(Value.class.getName())
        ? value(name, arguments, span)
        : receiver == null ? start(name, arguments, span) : extend(receiver, name, arguments, span);
  }

  /** The static methods of {@link Dsl}, and {@link Program#parse}. */
  private static Object start(String method, List<Object> arguments, Span span) {
    Supplier<String> name = () -> as(String.class, arguments.get(0), span);
    return switch (method) {
      case "program" -> new Clauses(List.of());
      case "parse" -> parse(name.get(), span);
      case "v" -> Build.variable(name.get(), span);
      case "pin" -> Build.pin(name.get(), span);
      case "con" -> Build.constructor(name.get(), lefts(arguments, 1, span), span);
      case "tuple" -> new Left.Con(Left.TUPLE, lefts(arguments, 0, span), span);
      case "list" -> new Left.Chain(lefts(arguments, 0, span), null, span);
      case "cons" ->
          new Left.Chain(
              lefts(arguments, 0, span).subList(0, 1),
              as(Left.class, arguments.get(1), span),
              span);
      case "dupEq" -> new Left.DupEq(as(Left.class, arguments.get(0), span), span);
      case "literal" -> dev.rfun.dsl.syntax.Constants.spell(toValue(arguments.get(0), span), span);
      case "call", "uncall" ->
          Build.call(name.get(), method.equals("uncall"), lefts(arguments, 1, span), span);
      case "match" -> new Expr.Case(as(Left.class, arguments.get(0), span), List.of());
      case "let", "rlet" ->
          new Expr.Binding(
              method.equals("rlet"),
              as(Left.class, arguments.get(0), span),
              arguments.get(1) instanceof String function
                  ? Build.call(function, false, lefts(arguments, 2, span), span)
                  : as(Left.class, arguments.get(1), span));
      default -> throw notConstant(span);
    };
  }

  private static Clauses parse(String text, Span span) {
    Snippet placed = StringLiterals.locate(text, span);
    return new Clauses(
        ProgramText.parse(placed != null ? placed : Snippet.of("<text>", text)).clauses());
  }

  private static Object extend(Object receiver, String method, List<Object> arguments, Span span) {
    int last = arguments.size() - 1;
    return switch (method) {
      case "build" -> receiver;
      case "in" ->
          Expr.let(
              List.of(as(Expr.Binding.class, receiver, span)), expression(arguments.get(0), span));
      case "when" ->
          Build.when(
              as(Expr.Case.class, receiver, span),
              as(Left.class, arguments.get(0), span),
              expression(arguments.get(1), span));
      case "define" ->
          new Clauses(
              Stream.concat(
                      as(Clauses.class, receiver, span).all().stream(),
                      Stream.of(
                          Build.clause(
                              as(String.class, arguments.get(0), span),
                              arguments.get(1) instanceof List<?> readOnly
                                  ? lefts(readOnly, 0, span)
                                  : List.of(),
                              as(Left.class, arguments.get(last - 1), span),
                              expression(arguments.get(last), span),
                              span)))
                  .toList());
      default -> throw notConstant(span);
    };
  }

  private static Value value(String method, List<Object> arguments, Span span) {
    try {
      if (method.equals("parse")) {
        return Value.parse(as(String.class, arguments.get(0), span));
      }
      if (method.equals("of") && arguments.get(0) instanceof String name) {
        return Value.of(
            name, arguments.stream().skip(1).map(part -> as(Value.class, part, span)).toList());
      }
    } catch (IllegalArgumentException malformed) {
      throw new Refusal(Message.SYNTAX.at(span, String.valueOf(malformed.getMessage())));
    }
    return switch (method) {
      case "of", "string", "character" -> toValue(arguments.get(0), span);
      case "list" ->
          Value.list(arguments.stream().map(part -> as(Value.class, part, span)).toList());
      case "tuple" ->
          Value.of(
              Left.TUPLE, arguments.stream().map(part -> as(Value.class, part, span)).toList());
      default -> throw notConstant(span);
    };
  }

  private static Value toValue(Object constant, Span span) {
    if (constant instanceof Number number) {
      return Value.of(number.longValue());
    }
    if (constant instanceof Boolean truth) {
      return Value.of(truth);
    }
    return constant instanceof Character character
        ? Value.character(character)
        : constant instanceof String text ? Value.string(text) : as(Value.class, constant, span);
  }

  private static Expr expression(Object value, Span span) {
    return value instanceof Left left
        ? new Expr.Leaf(left)
        : Build.complete(as(Expr.class, value, span));
  }

  private static List<Left> lefts(List<?> values, int from, Span span) {
    return values.stream().skip(from).map(value -> as(Left.class, value, span)).toList();
  }

  private static <T> T as(Class<T> type, Object value, Span span) {
    if (!type.isInstance(value)) {
      throw notConstant(span);
    }
    return type.cast(value);
  }

  private static Refusal notConstant(Span span) {
    return new Refusal(Message.NOT_CONSTANT.at(span));
  }
}
