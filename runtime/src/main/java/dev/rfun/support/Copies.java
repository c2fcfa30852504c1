package dev.rfun.support;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Copies for code that might change what it is given. */
public final class Copies {
  private Copies() {}

  /** Returns a copy of an array or a list, and of the arrays in it; any other value as it is. */
  public static <T extends @Nullable Object> T of(T value) {
    Object copy = value;
    if (value instanceof List<?> list) {
      copy = list.stream().map(Copies::ofItem).collect(Collectors.toCollection(ArrayList::new));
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

  /** A list in here may be of a class that its place requires. */
  private static @Nullable Object ofItem(@Nullable Object item) {
    return item == null || item instanceof List ? item : of(item);
  }
}
