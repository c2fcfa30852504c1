package dev.rfun;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts an annotation with elements on the class that is generated for a {@link Reversible}
 * interface: {@code @AnnotateWith(value = Converter.class, elements = "autoApply = true")}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(AnnotateWith.List.class)
public @interface AnnotateWith {
  /** The annotation. */
  Class<? extends Annotation> value();

  /**
   * Each is {@code name = value}. The value is read by the element's type: a number, {@code true}
   * or {@code false}, a text without quotes, the name of an enum constant, or that of a class. An
   * array has one entry for each of its items.
   */
  String[] elements() default {};

  /** Holds several. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** The annotations. */
    AnnotateWith[] value();
  }
}
