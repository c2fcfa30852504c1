package dev.rfun.processor.heap;

import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The state of one object at one point of a body. */
public sealed interface Contents {
  /** Returns whether nothing was written between the two. */
  default boolean holdsTheSameAs(Contents other) {
    return equals(other);
  }

  /**
   * An array, a list or a set, by what it was made of.
   *
   * @param base a value with its first items; null if it started empty
   * @param isCopy whether {@code base} is another object, which this one was copied from
   * @param added the other items, which may be handles
   */
  record Items(@Nullable Node base, boolean isCopy, List<Node> added) implements Contents {
    public static Items of(List<Node> items) {
      return new Items(null, false, List.copyOf(items));
    }

    public static Items holding(Node value) {
      return new Items(value, false, List.of());
    }

    Items with(List<Node> changed) {
      return new Items(base, isCopy, List.copyOf(changed));
    }
  }

  /**
   * An array that is changed in place: its last whole state, and the accesses since, by the nodes
   * of their indexes.
   */
  record Updates(Node array, Map<Node, Form.Write> writes, Set<Node> touched) implements Contents {
    @Override
    public boolean holdsTheSameAs(Contents other) {
      return other instanceof Updates later
          && array.equals(later.array)
          && writes.equals(later.writes);
    }

    public static Updates of(Node array) {
      return new Updates(array, Map.of(), Set.of());
    }
  }

  /**
   * A list inside the loop that fills it, by the items of this round. Nothing can read it there.
   */
  record Filling(Items round) implements Contents {}
}
