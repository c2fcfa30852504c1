package dev.rfun.processor.heap;

import static java.util.Objects.requireNonNull;

import dev.rfun.dsl.core.Step;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Type;
import dev.rfun.processor.graph.Affine;
import dev.rfun.processor.graph.Expansion;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Contents.Items;
import dev.rfun.processor.heap.Contents.Updates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes of elements. While all indexes are constants, the elements of a new array are
 * like locals. Otherwise the array is updated in place, and the elements that an update touches are
 * checked to differ.
 */
public final class ArrayElements {
  /** The values of a loop's counter lie between these, which are included. */
  private record Bounds(Affine low, Affine high) {}

  private final Heap heap;
  private final Map<Node, Bounds> counters = new HashMap<>();
  private int writes;

  ArrayElements(Heap heap) {
    this.heap = heap;
  }

  /** How many elements have been written in place so far. */
  public int writes() {
    return writes;
  }

  /** Makes the caller's array one that the body may change, and returns its handle. */
  public Node own(Node array) {
    length(array.ownedLike(array), array.span());
    return heap.allocate(array.type(), Updates.of(array), array.span()).named(array.name());
  }

  /** From here on the array is changed in place. */
  public Updates updated(Node array) {
    if (heap.contents(array) instanceof Items items) {
      Node value = heap.itemsOf(array, items, array.span());
      Node own =
          heap.graph.unique(
              new Form.Op(
                  Containers.cloning(array.type()),
                  List.of(value),
                  Operations.conversion(array.type()),
                  null),
              array.type(),
              array.span());
      heap.replace(array, Updates.of(own.named(array.name()).ownedLike(value)));
      length(array, array.span());
    }
    return (Updates) heap.contents(array);
  }

  /** Returns the whole array after its pending writes. */
  public Node flush(Node array) {
    Updates updates = updated(array);
    List<Form.Write> pending = List.copyOf(updates.writes().values());
    if (pending.isEmpty()) {
      return updates.array();
    }
    heap.graph.requireEager("using an array that has just been changed", array.span());
    boolean swaps =
        pending.size() == 2
            && pending.get(0).after().equals(pending.get(1).before())
            && pending.get(1).after().equals(pending.get(0).before());
    List<Node> indexes = List.copyOf(updates.touched());
    for (int i = 0; i < indexes.size(); i++) {
      heap.graph.work().spend(i);
      for (Node other : indexes.subList(0, i)) {
        long written =
            Stream.of(indexes.get(i), other).filter(updates.writes()::containsKey).count();
        if (written > 0 && !(swaps && written == 2)) {
          requireDistinct(indexes.get(i), other);
        }
      }
    }
    Node updated =
        heap.graph
            .unique(
                new Form.Update(updates.array(), pending),
                array.type(),
                pending.get(0).after().span())
            .ownedLike(updates.array());
    heap.replace(array, Updates.of(updated));
    return updated;
  }

  /** Ends the update of an array, so that what follows needs no check against its indexes. */
  public void endUpdate(Node array) {
    if (heap.contents(array) instanceof Updates updates
        && !updates.writes().isEmpty()
        && !heap.graph.isLazy()
        && !heap.expansions.includes(Expansion.JOINT_WRITES)) {
      flush(array).offering(Expansion.JOINT_WRITES);
    }
  }

  private void requireDistinct(Node first, Node second) {
    Graph graph = heap.graph;
    if (Affine.difference(first, second) == null) {
      graph.require(
          graph.not(graph.equal(first, second, first.span())),
          "an element is updated while it is read, since two indexes are equal",
          Step.Check.Kind.ADDED,
          first.span());
    }
  }

  /** Also for a list. */
  public Node length(Node live, Span span) {
    Node array = Heap.objectOf(live);
    List<Node> cells = cells(array);
    if (cells != null) {
      return heap.graph.number(cells.size(), Type.Kind.INT, span);
    }
    Node whole =
        !Heap.isObject(array)
            ? array
            : heap.contents(array) instanceof Updates updates
                ? updates.array()
                : unchanged(array, span);
    return heap.graph.shared(new Form.Length(whole.family()), Builtin.INT, span);
  }

  /** All the elements of an object, if each is known by itself. */
  public @Nullable List<Node> cells(Node array) {
    return Heap.isObject(array)
            && heap.contents(array) instanceof Items items
            && items.base() == null
        ? items.added()
        : null;
  }

  private @Nullable Integer cell(Node array, Node index) {
    List<Node> cells = cells(array);
    Long position = index.number();
    return cells != null && position != null && position >= 0 && position < cells.size()
        ? position.intValue()
        : null;
  }

  private Node unchanged(Node array, Span span) {
    return heap.contents(array) instanceof Items items
        ? heap.itemsOf(array, items, span)
        : heap.borrow(array, span);
  }

  /** Also for a list. */
  public Node load(Node live, Node index, Span span) {
    Node array = Heap.objectOf(live);
    Integer cell = cell(array, index);
    if (cell != null) {
      return requireNonNull(cells(array)).get(cell);
    }
    if (!Heap.isObject(array) || !(heap.contents(array) instanceof Updates)) {
      Node whole = Heap.isObject(array) ? unchanged(array, span) : array;
      return heap.graph.shared(
          new Form.Load(whole, index, false), array.type().arguments().get(0), span);
    }
    Node canonical = touch(array, index);
    Updates updates = updated(array);
    Form.Write write = updates.writes().get(canonical);
    return write != null ? write.after() : original(updates, canonical, span);
  }

  public void store(Node array, Node index, Node value, Span span) {
    heap.requireChangeable(array, "an array", span);
    Integer cell = cell(array, index);
    if (cell != null) {
      List<Node> cells = new ArrayList<>(requireNonNull(cells(array)));
      cells.set(cell, value);
      heap.replace(array, Items.of(cells));
      return;
    }
    Expansion inPlace = new Expansion(Expansion.Kind.IN_PLACE, array.span());
    // What was read of it so far must be read of the array that changes.
    if (heap.contents(array) instanceof Items items
        && items.base() != null
        && heap.expansions.canAdd(inPlace)) {
      throw new Expansions.Needed(inPlace);
    }
    Node stored = heap.share(value, span);
    Node canonical = touch(array, index);
    Updates updates = updated(array);
    Map<Node, Form.Write> pending = new LinkedHashMap<>(updates.writes());
    pending.put(canonical, new Form.Write(original(updates, canonical, span), stored));
    heap.replace(array, new Updates(updates.array(), pending, updates.touched()));
    writes++;
  }

  /** Passes the array through a call that changes it in place. */
  public void change(Node array, UnaryOperator<Node> call, Span span) {
    heap.requireChangeable(array, "an array", span);
    Node before = flush(array);
    heap.replace(array, Updates.of(call.apply(before).ownedLike(before)));
    writes++;
  }

  /**
   * Two spellings of one index are one element. A new index that may be a written one starts a new
   * update.
   */
  private Node touch(Node array, Node index) {
    Updates updates = updated(array);
    heap.graph.work().spend(updates.touched().size());
    for (Node known : updates.touched()) {
      if (Integer.valueOf(0).equals(Affine.difference(known, index))) {
        return known;
      }
    }
    if (updates.writes().keySet().stream()
        .anyMatch(written -> Affine.difference(written, index) == null)) {
      endUpdate(array);
      updates = updated(array);
    }
    Set<Node> touched = new LinkedHashSet<>(updates.touched());
    touched.add(index);
    heap.replace(array, new Updates(updates.array(), updates.writes(), touched));
    return index;
  }

  private Node original(Updates updates, Node index, Span span) {
    return heap.graph.shared(
        new Form.Load(updates.array(), index, isInRange(updates.array(), index)),
        updates.array().type().arguments().get(0),
        span);
  }

  public void noteCounter(Node counter, Node from, Node until, boolean up) {
    Affine last = Affine.of(until).plus(new Affine(Map.of(), 1), up ? -1 : 1);
    if (counter.type().equals(Builtin.INT)) {
      counters.put(
          counter, up ? new Bounds(Affine.of(from), last) : new Bounds(last, Affine.of(from)));
    }
  }

  /**
   * Knows a counter, plus a constant, that runs between a constant and the array's length less a
   * constant.
   */
  private boolean isInRange(Node array, Node index) {
    Affine affine = Affine.of(index);
    Bounds bounds =
        affine.terms().size() == 1 && affine.terms().containsValue(1)
            ? counters.get(affine.terms().keySet().iterator().next())
            : null;
    if (bounds == null
        || !bounds.low().terms().isEmpty()
        || !bounds.high().terms().equals(Map.of(length(array, index.span()), 1))) {
      return false;
    }
    return (long) bounds.low().constant() + affine.constant() >= 0
        && bounds.high().constant() < 0
        && (long) bounds.high().constant() + affine.constant() < 0;
  }
}
