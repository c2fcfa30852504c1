package dev.rfun;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * This method is another run backward. It takes the same read-only parameters, then the other's
 * result. If it is abstract, it is generated. If it has a body, the two are a hand-written pair,
 * and neither is analysed.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface InverseOf {
  /** The name of the method to invert. */
  String value();
}
