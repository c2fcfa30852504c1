package dev.rfun.processor.classes;

import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * How generated code reads one slot.
 *
 * @param second the other method of a kind that takes two
 * @param isExact whether its code shows that it gives the slot as it is, for every value
 */
public record Reader(
    Kind kind, Element member, @Nullable ExecutableElement second, boolean isExact) {
  /**
   * The better ones come first. A getter is better than a field, since a proxy's own fields are
   * empty.
   */
  public enum Kind {
    GETTER,
    /** It wraps a slot that may be null. */
    OPTIONAL_GETTER,
    /** The second method says whether the getter has anything to give. */
    GETTER_IF_PRESENT,
    FIELD,
    /** The keys of a map, and the second method for the value of each. */
    KEYS_AND_VALUES,
    /**
     * A hidden field whose getter, the second method, shows something else. That is the fallback.
     */
    BEHIND_GETTER,
    /** Nothing that the interface can reach. It will do for a check. */
    HIDDEN
  }
}
