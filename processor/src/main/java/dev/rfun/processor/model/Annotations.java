package dev.rfun.processor.model;

import java.lang.annotation.Annotation;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Reads annotations by their mirrors, which also works where a value is a class or is not yet
 * resolved.
 */
final class Annotations {
  private Annotations() {}

  static Optional<? extends AnnotationMirror> find(
      Element element, Class<? extends Annotation> type) {
    return element.getAnnotationMirrors().stream()
        .filter(
            mirror ->
                ((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(type.getCanonicalName()))
        .findFirst();
  }

  /** Null if the annotation or the value is not written. */
  static @Nullable Object value(Element element, Class<? extends Annotation> type, String name) {
    return find(element, type).map(mirror -> value(mirror, name)).orElse(null);
  }

  static @Nullable Object value(AnnotationMirror mirror, String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .map(entry -> entry.getValue().getValue())
        .findFirst()
        .orElse(null);
  }
}
