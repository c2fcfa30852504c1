package dev.rfun.support;

import org.jspecify.annotations.Nullable;

/** Takes apart the user's classes, which only the generated class may be able to see. */
public interface Parts {
  /** Looks into no class. */
  Parts NONE = value -> null;

  /**
   * Returns what tells the class, and then its state; null for a class that is compared by {@code
   * equals}.
   */
  @Nullable Object @Nullable [] of(Object value);
}
