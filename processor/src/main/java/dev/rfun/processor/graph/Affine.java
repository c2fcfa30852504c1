package dev.rfun.processor.graph;

import dev.rfun.dsl.core.Operator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code int} as a sum of multiples of other nodes, modulo 2^32. It tells indexes apart. */
public record Affine(Map<Node, Integer> terms, int constant) {
  public static Affine of(Node node) {
    return node.affine();
  }

  static Affine compute(Node node) {
    Long number = node.number();
    if (number != null) {
      return new Affine(Map.of(), number.intValue());
    }
    if (node.wraps() && (node.operator() == Operator.ADD || node.operator() == Operator.SUBTRACT)) {
      return of(node.operand(0))
          .plus(of(node.operand(1)), node.operator() == Operator.ADD ? 1 : -1);
    }
    for (int i = 0; i < 2 && node.wraps() && node.operator() == Operator.MULTIPLY; i++) {
      Long factor = node.operand(i).number();
      if (factor != null) {
        return new Affine(Map.of(), 0).plus(of(node.operand(1 - i)), factor.intValue());
      }
    }
    return new Affine(Map.of(node, 1), 0);
  }

  public Affine plus(Affine other, int factor) {
    Map<Node, Integer> sum = new HashMap<>(terms);
    other.terms.forEach((node, coefficient) -> sum.merge(node, coefficient * factor, Integer::sum));
    sum.values().removeIf(coefficient -> coefficient == 0);
    return new Affine(sum, constant + other.constant * factor);
  }

  /** Null unless the difference is the same in every run. */
  public static @Nullable Integer difference(Node first, Node second) {
    Affine difference = of(first).plus(of(second), -1);
    return difference.terms.isEmpty() ? difference.constant : null;
  }
}
