package dev.rfun.support;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Copies for code that might change what it is given. */
public final class Copies {
  private Copies() {}

  /**
   * Returns a copy of an array, a collection, a map or an optional, and of the arrays in it; any
   * other value as it is. A sorted one stays sorted.
   */
  public static <T extends @Nullable Object> T of(T value) {
    Object copy = value;
    if (value instanceof List<?> list) {
      copy = list.stream().map(Copies::ofItem).collect(Collectors.toCollection(ArrayList::new));
    } else if (value instanceof SortedSet<?> set) {
      copy = new TreeSet<>(set);
    } else if (value instanceof Set<?> set) {
      copy = new LinkedHashSet<>(set);
    } else if (value instanceof Collection<?> items) {
      copy = new ArrayList<>(items);
    } else if (value instanceof Map<?, ?> map) {
      copy =
          map instanceof SortedMap<?, ?> sorted ? new TreeMap<>(sorted) : new LinkedHashMap<>(map);
    } else if (value instanceof Optional<?> optional) {
      copy = optional.map(Copies::ofItem);
    } else if (value instanceof Object[] items) {
      @Nullable Object[] copies = items.clone();
      Arrays.setAll(copies, i -> ofItem(items[i]));
      copy = copies;
    } else if (value != null && value.getClass().isArray()) {
      int length = Array.getLength(value);
      copy = Array.newInstance(value.getClass().getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
    }
    @SuppressWarnings({"unchecked", "NullAway"}) // It is of the same kind, and null only for null.
    T typed = (T) copy;
    return typed;
  }

  /** A collection in here may be of a class that its place requires. */
  private static @Nullable Object ofItem(@Nullable Object item) {
    return item == null || item instanceof Collection || item instanceof Map ? item : of(item);
  }

  /**
   * Returns the collection or the map itself if it surely can be changed, and otherwise a copy that
   * can.
   */
  public static <T extends @Nullable Object> T changeable(T items) {
    if (items instanceof ArrayList
        || items instanceof HashSet
        || items instanceof HashMap
        || items == null) {
      return items;
    }
    return items instanceof List<?> list
        ? Objects.requireNonNull(Unchecked.cast(new ArrayList<>(list)))
        : of(items);
  }
}
