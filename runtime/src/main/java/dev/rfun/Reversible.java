package dev.rfun;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates {@code XImpl} beside the interface {@code X} ({@code Outer_XImpl} when it is nested),
 * with both directions of every reversible method.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Reversible {
  /**
   * A {@code .rfun} or {@code .ths} resource with definitions, relative to the package or to the
   * root.
   */
  String source() default "";

  /**
   * Annotations to put on the generated class, such as Spring's {@code Component}. Each must have a
   * default for every element. {@link AnnotateWith} gives elements their values.
   */
  Class<? extends java.lang.annotation.Annotation>[] annotateWith() default {};
}
