package dev.rfun.processor.heap;

import dev.rfun.processor.graph.Expansion;
import dev.rfun.processor.graph.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The locals and the objects at one point of a body. */
public final class State {
  /**
   * How an object came to be part of a value. From then on it must not change, since that value
   * would not.
   *
   * @param undoneBy what would keep it from being shared, if anything does
   */
  record Sharing(@Nullable Expansion undoneBy) {}

  /** By the element of a local, or by a key of the reader's own. */
  public final Map<Object, Node> locals = new LinkedHashMap<>();

  final Map<Node, Contents> objects = new LinkedHashMap<>();
  final Map<Node, Sharing> shared = new HashMap<>();

  public State copy() {
    State copy = new State();
    copy.locals.putAll(locals);
    copy.objects.putAll(objects);
    copy.shared.putAll(shared);
    return copy;
  }
}
