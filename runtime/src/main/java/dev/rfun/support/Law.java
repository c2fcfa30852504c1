package dev.rfun.support;

import static java.util.stream.Collectors.joining;

import dev.rfun.LimitExceededException;
import dev.rfun.UndefinedException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks at run time what the compiler otherwise proves. */
public final class Law {
  /** Whether this thread is running a direction only to check the other. */
  private static final ThreadLocal<boolean[]> IS_CHECKING =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private Law() {}

  /**
   * Refuses {@code argument} unless the other direction, run on its result, gives it back.
   *
   * @param doubt why the two directions may disagree
   */
  public static void requireBack(
      @Nullable Object argument,
      Supplier<@Nullable Object> back,
      Parts parts,
      String doubt,
      String site) {
    boolean[] isChecking = IS_CHECKING.get();
    // Checks within a check would double the work at each level of a recursion.
    if (isChecking[0]) {
      return;
    }
    boolean agrees;
    isChecking[0] = true;
    try {
      agrees = Equality.same(argument, back.get(), parts);
    } catch (LimitExceededException | CancellationException stopped) {
      throw stopped;
    } catch (RuntimeException refused) {
      UndefinedException failure =
          Failures.undefined(site, "the other direction refuses its result, " + doubt, argument);
      failure.addSuppressed(refused);
      throw failure;
    } finally {
      isChecking[0] = false;
    }
    if (!agrees) {
      throw Failures.undefined(
          site, "the other direction does not give it back, " + doubt, argument);
    }
  }

  /** Refuses an array that would change {@code readOnly} if it were updated in place. */
  public static void requireApart(
      @Nullable Object array, @Nullable Object readOnly, Parts parts, String site) {
    if (array != null
        && (array == readOnly || (!isFlat(readOnly) && Equality.holds(readOnly, array, parts)))) {
      throw Failures.undefined(site, "the array is also a read-only argument or a constant", array);
    }
  }

  /** Like the other {@code requireApart}, for a constant. */
  public static void requireApart(@Nullable Object array, @Nullable Object constant, String site) {
    requireApart(array, constant, Parts.NONE, site);
  }

  private static boolean isFlat(@Nullable Object value) {
    return value == null || (value.getClass().isArray() && !(value instanceof Object[]));
  }

  /**
   * Returns whether an enum has other constants than these, in this order, or a sealed type other
   * subclasses.
   *
   * @param names separated by blanks, and those of classes without their package
   */
  public static boolean hasChanged(Class<?> type, String names) {
    Stream<String> found =
        type.isEnum()
            ? Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name())
            : Stream.ofNullable(type.getPermittedSubclasses())
                .flatMap(Stream::of)
                .map(Class::getSimpleName);
    return !found.collect(joining(" ")).equals(names);
  }
}
