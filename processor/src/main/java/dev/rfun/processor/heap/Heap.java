package dev.rfun.processor.heap;

import static java.util.Objects.requireNonNull;

import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Expansion;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Contents.Items;
import dev.rfun.processor.heap.Contents.Updates;
import dev.rfun.processor.source.Subset;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a body, each known by its handle. The graph knows only values, so an object is
 * read out as one where it meets an operation: {@link #borrow} if the operation only looks at it,
 * and {@link #share} if its result may hold it. A shared object can no longer change.
 */
public final class Heap {
  /** The referent of an object's handle. */
  private static final class Identity {}

  /** A handle that is no object of the heap, such as a lambda. */
  public interface Transient {
    /** Why it cannot be a value. */
    Refusal asValue(Span span);

    /** The nodes that it can reach. */
    Collection<Node> captured();
  }

  final Graph graph;
  final Expansions expansions;
  private final ArrayElements elements = new ArrayElements(this);
  private State state = new State();

  public Heap(Graph graph, Expansions expansions) {
    this.graph = graph;
    this.expansions = expansions;
  }

  public State state() {
    return state;
  }

  public void resume(State other) {
    state = other;
  }

  public ArrayElements elements() {
    return elements;
  }

  public static boolean isObject(Node node) {
    return node.referent(Identity.class) != null;
  }

  public static boolean isArray(Type type) {
    return type instanceof Type.Sequence sequence && sequence.form() == Type.Form.ARRAY;
  }

  public Node allocate(Type type, Contents contents, Span span) {
    Node object = graph.unique(new Form.Handle(new Identity()), type, span);
    state.objects.put(object, contents);
    boolean isChanged =
        isArray(type)
            && contents instanceof Items items
            && (items.isCopy()
                || expansions.includes(new Expansion(Expansion.Kind.IN_PLACE, span)));
    if (isChanged && !graph.isLazy()) {
      elements.updated(object);
    }
    return object;
  }

  /** A new array or list with the items of {@code source}, which is not null. */
  public Node copy(Node source, Type type, Span span) {
    return allocate(
        type,
        isObject(source) && contents(source) instanceof Items items && items.base() == null
            ? items
            : new Items(items(source, span), true, List.of()),
        span);
  }

  /**
   * The value of an array or a list, for an operation whose result holds its items but not the
   * object itself.
   */
  public Node items(Node source, Span span) {
    if (isObject(source) && contents(source) instanceof Items items) {
      items.added().forEach(item -> share(item, span));
    }
    return borrow(source, span);
  }

  public boolean isShared(Node object) {
    return state.shared.containsKey(object);
  }

  public Contents contents(Node object) {
    return requireNonNull(state.objects.get(object));
  }

  /** For the readers of loops, which say what an object holds in a round and after the last. */
  public void replace(Node object, Contents contents) {
    state.objects.put(object, contents);
  }

  public void add(Node list, Node item, Span span) {
    requireChangeable(list, "a list", span);
    Items before =
        contents(list) instanceof Contents.Filling filling
            ? filling.round()
            : (Items) contents(list);
    Items after = before.with(Stream.concat(before.added().stream(), Stream.of(item)).toList());
    replace(list, contents(list) instanceof Contents.Filling ? new Contents.Filling(after) : after);
  }

  /** Adds the items of a value. */
  public void addAll(Node list, Node items, Span span) {
    requireChangeable(list, "a list", span);
    Items before = (Items) contents(list);
    boolean isEmpty = before.base() == null && before.added().isEmpty();
    replace(
        list,
        Items.holding(
            isEmpty
                ? items
                : graph.op(
                    Containers.appending(items.type()), span, itemsOf(list, before, span), items)));
  }

  void requireChangeable(Node object, String what, Span span) {
    graph.requireEager("changing " + what, span);
    if (!isObject(object)) {
      throw Subset.outside(
          span,
          "changing " + what + " that the body has not made itself",
          isArray(object.type())
              ? "Change a clone of it, or make the method void with the array as its last parameter."
              : "Fill a new ArrayList, or use stream().map.");
    }
    State.Sharing sharing = state.shared.get(object);
    if (sharing != null) {
      if (sharing.undoneBy() != null && expansions.canAdd(sharing.undoneBy())) {
        throw new Expansions.Needed(sharing.undoneBy());
      }
      throw Subset.outside(
          span,
          "changing " + what + " after it became part of another value",
          "Finish changing it first.");
    }
  }

  /** The value of a node now, for an operation whose result cannot hold it. */
  public Node borrow(Node node, Span span) {
    return valueOf(node, null, span);
  }

  public Node share(Node node, Span span) {
    return valueOf(node, new State.Sharing(null), span);
  }

  /** For a call that {@code expansion} would spell out. */
  public Node share(Node node, Expansion expansion, Span span) {
    return valueOf(node, new State.Sharing(expansion), span);
  }

  private Node valueOf(Node node, State.@Nullable Sharing sharing, Span span) {
    if (!node.holdsHandle()) {
      return node;
    }
    if (node.form() instanceof Form.Make made) {
      return graph.shared(
          new Form.Make(made.label(), valuesOf(made.operands(), sharing, span)),
          node.type(),
          node.span());
    }
    if (!isObject(node)) {
      throw requireNonNull(node.referent(Transient.class)).asValue(span);
    }
    if (sharing != null) {
      state.shared.putIfAbsent(node, sharing);
    }
    if (contents(node) instanceof Updates) {
      // The inverse changes the array back in place, so it must work on a copy of its own.
      return derived(
              node,
              Containers.cloning(node.type()),
              Containers.cloning(node.type()),
              elements.flush(node))
          .named(node.name());
    }
    if (!(contents(node) instanceof Items items)) {
      throw Subset.outside(
          span,
          "reading a list inside the loop that fills it",
          "Compute each item from one item of the source.");
    }
    Node plain = itemsOf(node, items, sharing, span);
    if (isArray(node.type())) {
      return items.isCopy()
          ? derived(node, Containers.cloning(node.type()), Containers.cloning(node.type()), plain)
          : plain;
    }
    if (node.type().is(Declaration.SET)) {
      return Containers.asSet(graph, plain, node.type(), node.span());
    }
    Operation copy = Containers.changeableCopy(node.type());
    return sharing == null
        ? plain
        : derived(node, copy, items.isCopy() ? copy : Operations.conversion(node.type()), plain)
            .named(node.name());
  }

  private List<Node> valuesOf(List<Node> nodes, State.@Nullable Sharing sharing, Span span) {
    graph.work().spend(nodes.size());
    return nodes.stream().map(node -> valueOf(node, sharing, span)).toList();
  }

  /** The items as an array or a list, whatever kind of object holds them. */
  Node itemsOf(Node object, Items items, State.@Nullable Sharing sharing, Span span) {
    Type type =
        object.type() instanceof Type.Sequence
            ? object.type()
            : Type.listOf(object.type().arguments().get(0));
    Node base = items.base();
    if (items.added().isEmpty() && (base != null || !isArray(type))) {
      return base != null ? base : graph.constant(Variant.NIL, type, object.span());
    }
    Node added =
        graph.shared(
            new Form.ArrayOf(valuesOf(items.added(), sharing, span)), type, object.span(), object);
    return base == null ? added : graph.op(Containers.appending(type), span, base, added);
  }

  /** The items of a list as a value. Those that are objects are shared. */
  public Node itemsOf(Node object, Items items, Span span) {
    return itemsOf(object, items, new State.Sharing(null), span);
  }

  private Node derived(Node object, Operation operation, Operation inverse, Node from) {
    return graph.shared(
        new Form.Op(operation, List.of(from), inverse, null), object.type(), object.span(), object);
  }

  /** The objects that these nodes lead to. */
  public Set<Node> reachable(Collection<Node> roots) {
    Set<Node> seen = new TreeSet<>(Node.BY_AGE);
    Deque<Node> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Node node = pending.remove();
      if (node.holdsHandle() && seen.add(node)) {
        Transient other = node.referent(Transient.class);
        pending.addAll(
            other != null
                ? other.captured()
                : state.objects.get(node) instanceof Items items
                    ? items.added()
                    : node.form().operands());
      }
    }
    seen.retainAll(state.objects.keySet());
    return seen;
  }

  /** The objects of {@code before} that hold something else now. */
  public Set<Node> changedSince(State before) {
    Set<Node> changed = new LinkedHashSet<>();
    before.objects.forEach(
        (object, earlier) -> {
          Contents now = contents(object);
          if (!earlier.holdsTheSameAs(now)) {
            changed.add(object);
          }
        });
    return changed;
  }

  /**
   * Goes back to the state before a round, but for what the round has shared. The next round would
   * change that, if this one does.
   */
  public void leaveRound(State before, Set<Node> changed, Span span) {
    for (Node object : before.objects.keySet()) {
      State.Sharing sharing = state.shared.get(object);
      if (sharing != null) {
        if (changed.contains(object)) {
          requireChangeable(object, isArray(object.type()) ? "an array" : "a list", span);
        }
        before.shared.putIfAbsent(object, sharing);
      }
    }
    state = before;
  }
}
