package dev.rfun.processor.knowledge;

import dev.rfun.processor.source.Declarations;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * The key of a row: a method or a constructor, by its class, its name and its erased parameter
 * types. Classes go by their canonical names.
 */
public record Member(String owner, String name, List<String> parameters) {
  static final String NEW = "<init>";

  public static Member of(ExecutableElement method) {
    return new Member(
        Declarations.ownerOf(method).getQualifiedName().toString(),
        method.getSimpleName().toString(),
        Declarations.erasures(method.getParameters()));
  }

  static Member of(Class<?> owner, String name, Class<?>... parameters) {
    return new Member(owner.getCanonicalName(), name, names(parameters));
  }

  private static List<String> names(Class<?>[] classes) {
    return Stream.of(classes).map(Class::getCanonicalName).toList();
  }

  Member in(String other) {
    return new Member(other, name, parameters);
  }

  /** The member in the JDK that runs the compiler, or null if that has none. */
  public @Nullable Executable reflect() {
    Class<?> type = JdkValues.classNamed(owner);
    return type == null
        ? null
        : Stream.<Executable>of(name.equals(NEW) ? type.getConstructors() : type.getMethods())
            .filter(
                one ->
                    (name.equals(NEW) || one.getName().equals(name))
                        && !one.isSynthetic()
                        && names(one.getParameterTypes()).equals(parameters))
            .findFirst()
            .orElse(null);
  }

  /** Such as {@code Long.toString}. */
  @Override
  public String toString() {
    String simple = owner.substring(owner.lastIndexOf('.') + 1);
    return name.equals(NEW) ? simple + "'s constructor" : simple + "." + name;
  }
}
