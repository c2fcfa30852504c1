package dev.rfun.support;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field that has no getter. Generated code needs this only to check a value, never to
 * compute one.
 */
public final class HiddenField {
  private final MethodHandles.Lookup caller;
  private final Class<?> owner;
  private final String name;
  private volatile @Nullable VarHandle handle;

  /** The field is declared {@code levels} superclasses above {@code type}. */
  public HiddenField(MethodHandles.Lookup caller, Class<?> type, int levels, String name) {
    this.caller = caller;
    this.name = name;
    Class<?> found = type;
    for (int i = 0; i < levels; i++) {
      found = requireNonNull(found.getSuperclass());
    }
    this.owner = found;
  }

  /**
   * Throws if the field is out of reach, or if the object is a proxy, whose own fields are empty.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T extends @Nullable Object> T of(Object value) {
    String className = value.getClass().getName();
    if (className.contains("$HibernateProxy") || className.contains("$$")) {
      throw needsGetter("it is a proxy", null);
    }
    VarHandle known = handle;
    if (known == null) {
      try {
        Field field = owner.getDeclaredField(name);
        known = MethodHandles.privateLookupIn(owner, caller).unreflectVarHandle(field);
        handle = known;
      } catch (ReflectiveOperationException hidden) {
        throw needsGetter("its module is not open", hidden);
      }
    }
    return (T) (Object) known.get(value);
  }

  /** Returns the field, or what the getter gives where the field cannot be read. */
  public @Nullable Object orElse(Object value, Supplier<@Nullable Object> getter) {
    try {
      return of(value);
    } catch (IllegalStateException outOfReach) {
      return getter.get();
    }
  }

  private IllegalStateException needsGetter(String why, @Nullable Throwable cause) {
    return new IllegalStateException(
        "The field '"
            + name
            + "' of "
            + owner.getSimpleName()
            + " cannot be checked, since "
            + why
            + ". Add a getter",
        cause);
  }
}
