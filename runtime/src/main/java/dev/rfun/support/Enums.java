package dev.rfun.support;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the constant of an enum whose source the compiler has not seen. */
public final class Enums {
  private Enums() {}

  /** Returns the one constant that has this code. */
  public static <E extends Enum<E>> E withCode(
      E[] constants, Function<E, @Nullable Object> codeOf, @Nullable Object code, String site) {
    E found = null;
    for (E constant : constants) {
      if (hasCode(constant, codeOf, code)) {
        if (found != null) {
          throw Failures.undefined(
              site, "both " + found.name() + " and " + constant.name() + " have this code", code);
        }
        found = constant;
      }
    }
    if (found == null) {
      throw Failures.undefined(site, "it stands for no constant", code);
    }
    return found;
  }

  private static <E> boolean hasCode(
      E constant, Function<E, @Nullable Object> codeOf, @Nullable Object code) {
    try {
      return Equality.same(codeOf.apply(constant), code);
    } catch (RuntimeException hasNone) {
      // Such as the UNRECOGNIZED of a Protocol Buffers enum.
      return false;
    }
  }
}
