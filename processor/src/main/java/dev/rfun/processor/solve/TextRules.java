package dev.rfun.processor.solve;

import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.knowledge.Image;
import dev.rfun.support.Text;
import java.util.List;
import java.util.stream.Stream;

/** Takes concatenations apart. */
final class TextRules {
  private TextRules() {}

  static Operation strip(boolean prefix) {
    return prefix ? text("stripPrefix").meaning(Operator.STRIP_PREFIX) : text("stripSuffix");
  }

  static Operation text(String method) {
    return Operations.method(Text.class, method, Builtin.STRING, Builtin.STRING, Builtin.STRING);
  }

  /** In {@code a + separator + b}, the cut is certain if one side cannot hold the separator. */
  static boolean cut(Inversion inversion) {
    for (Node node : inversion.equations()) {
      Node left = node.operator() == Operator.CONCATENATE ? node.operand(0) : node;
      if (left.equals(node)
          || left.operator() != Operator.CONCATENATE
          || inversion.isKnown(node.operand(1))
          || !(left.operand(1).form() instanceof Form.Constant constant)
          || constant.value().equals(Variant.NIL)) {
        continue;
      }
      String separator = constant.value().asString();
      if (separator.equals("-") && endsInNumber(left.operand(0)) && isNumber(node.operand(1))) {
        // A minus sign never follows a digit.
        Operation last =
            Operation.foreign(
                List.of(Builtin.STRING),
                Builtin.STRING,
                "$0.replaceFirst(\"(?s)^.*[0-9]-\", \"\")");
        inversion.learn(node.operand(1), last.on(node.span(), node.variable().readAt(node.span())));
        return true;
      }
      boolean first = !mayHold(inversion, left.operand(0), separator.charAt(0));
      if (first || !mayHold(inversion, node.operand(1), separator.charAt(separator.length() - 1))) {
        inversion.learn(
            node.operand(1),
            text(first ? "after" : "afterLast")
                .on(
                    node.span(),
                    node.variable().readAt(node.span()),
                    inversion.backward.formula(left.operand(1))));
        return true;
      }
    }
    return false;
  }

  private static boolean endsInNumber(Node text) {
    return isNumber(text.operator() == Operator.CONCATENATE ? text.operand(1) : text);
  }

  private static boolean isNumber(Node text) {
    return text.image().equals(Image.DECIMAL);
  }

  private static boolean mayHold(Inversion inversion, Node text, char character) {
    return inversion
            .structure
            .cone(List.of(text), part -> part.operator() != Operator.CONCATENATE)
            .stream()
            .flatMap(
                part ->
                    part.operator() == Operator.CONCATENATE
                        ? part.form().operands().stream().filter(Node::isConstant)
                        : Stream.of(part))
            .anyMatch(part -> mayHold(part, character))
        || (text.isConstant() && mayHold(text, character));
  }

  private static boolean mayHold(Node part, char character) {
    return part.form() instanceof Form.Constant constant
        ? constant.value().asString().indexOf(character) >= 0
        : !(part.image() instanceof Image.Text text) || text.alphabet().indexOf(character) >= 0;
  }
}
