package dev.rfun.processor.heap;

import static java.util.Objects.requireNonNull;

import dev.rfun.dsl.source.Span;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.graph.Region;
import dev.rfun.processor.heap.Contents.Items;
import dev.rfun.processor.heap.Contents.Updates;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javax.lang.model.element.Element;

/**
 * Joins the states that the arms of a choice leave. What differs between them becomes a result of
 * the choice.
 */
public final class Merge {
  /** The end of one arm. */
  public record End(Region region, State state) {}

  private final Heap heap;
  private final List<End> ends;
  private final Span span;
  private final State merged = new State();
  private final List<List<Node>> columns = new ArrayList<>();
  private final List<Consumer<Node>> receivers = new ArrayList<>();

  /** {@code start} is the state before the choice. */
  public Merge(Heap heap, State start, List<End> ends, Span span) {
    this.heap = heap;
    this.ends = ends;
    this.span = span;
    List.copyOf(ends.get(0).state().locals.keySet()).forEach(this::mergeLocal);
    // An object that an arm has made lives on only as the value of a local.
    start.objects.keySet().forEach(this::mergeObject);
    ends.forEach(end -> end.state().shared.forEach(merged.shared::putIfAbsent));
  }

  /** What one arm gives. */
  public List<Node> results(int arm) {
    return columns.stream().map(column -> column.get(arm)).toList();
  }

  /** Makes the items of the choice, and goes on after it. */
  public void finish(Node choice) {
    for (int i = 0; i < columns.size(); i++) {
      receivers.get(i).accept(heap.graph.item(choice, columns.get(i).get(0).type()));
    }
    heap.resume(merged);
  }

  private void mergeLocal(Object key) {
    List<Node> values =
        ends.stream().map(end -> end.state().locals.get(key)).filter(Objects::nonNull).toList();
    if (values.size() == ends.size()
        && (isSame(values)
            || values.stream().allMatch(value -> value.referent(Heap.Transient.class) == null))) {
      merge(
          values,
          item ->
              merged.locals.put(
                  key,
                  key instanceof Element local && !item.isConstant()
                      ? item.named(local.getSimpleName().toString())
                      : item));
    }
  }

  private boolean isSame(List<Node> values) {
    Node first = values.get(0);
    return values.stream().allMatch(first::equals)
        && (first.isConstant() || heap.graph.region().sees(first));
  }

  private void merge(List<Node> values, Consumer<Node> receiver) {
    if (isSame(values)) {
      receiver.accept(values.get(0));
    } else {
      column(arm -> heap.share(values.get(arm), span), receiver);
    }
  }

  private void column(IntFunction<Node> inArm, Consumer<Node> receiver) {
    List<Node> column = new ArrayList<>();
    for (End end : ends) {
      heap.resume(end.state());
      column.add(heap.graph.within(end.region(), () -> inArm.apply(column.size())));
    }
    columns.add(column);
    receivers.add(receiver);
  }

  private void mergeObject(Node object) {
    List<Contents> all =
        ends.stream().map(end -> requireNonNull(end.state().objects.get(object))).toList();
    Contents first = all.get(0);
    merged.objects.put(object, first);
    if (first instanceof Updates one && all.stream().allMatch(one::holdsTheSameAs) && isSeen(one)) {
      Set<Node> touched = new LinkedHashSet<>();
      all.forEach(contents -> touched.addAll(((Updates) contents).touched()));
      merged.objects.put(object, new Updates(one.array(), one.writes(), touched));
    } else if (all.stream().anyMatch(Updates.class::isInstance)) {
      column(
          arm -> heap.elements().flush(object),
          item ->
              merged.objects.put(object, Updates.of(item.ownedLike(item.alternatives().get(0)))));
    } else {
      mergeItems(
          object,
          all.stream()
              .map(
                  contents ->
                      contents instanceof Contents.Filling filling
                          ? filling.round()
                          : (Items) contents)
              .toList(),
          items ->
              merged.objects.put(
                  object, first instanceof Contents.Filling ? new Contents.Filling(items) : items));
    }
  }

  private boolean isSeen(Updates updates) {
    return updates.writes().values().stream().allMatch(write -> isSame(List.of(write.after())));
  }

  private void mergeItems(Node object, List<Items> all, Consumer<Items> receiver) {
    Items first = all.get(0);
    if (!all.stream()
        .allMatch(
            items ->
                Objects.equals(items.base(), first.base())
                    && items.added().size() == first.added().size())) {
      column(
          arm -> heap.itemsOf(object, all.get(arm), span),
          item -> receiver.accept(Items.holding(item)));
      return;
    }
    List<Node> cells = new ArrayList<>(first.added());
    heap.graph.work().spend(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      int cell = i;
      List<Node> values = all.stream().map(items -> items.added().get(cell)).toList();
      if (!isSame(values)) {
        merge(
            values,
            item -> {
              cells.set(cell, item);
              receiver.accept(first.with(cells));
            });
      }
    }
  }
}
